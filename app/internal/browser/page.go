//go:build js && wasm

// Package browser, with port below it, is all that touches syscall/js. It mounts
// the page on the host object of web/page.js.
package browser

import (
	"syscall/js"

	"maxexposure/app/internal/board"
	"maxexposure/app/internal/browser/port"
	"maxexposure/app/internal/importing"
	"maxexposure/app/internal/keys"
	"maxexposure/app/internal/state"
	"maxexposure/app/internal/view"
	"maxexposure/internal/limit"
	"maxexposure/solver/instance"
)

// page mounts the components and passes events to the app.
type page struct {
	browser
	app    *state.App
	screen screen
	shown  view.Page
	// announced is the last thing said to screen readers.
	announced string
	ready     bool
}

// RunPage runs the page for ever.
func RunPage() {
	p := &page{browser: browser{js: js.Global().Get("host")}}
	p.browser.settle = p.render
	p.app = state.Start(&p.browser)
	p.rescue = p.app.Library.Flush
	p.screen.start(p)
	p.js.Call("listen", p.listener(), limit.FileBytes)
	p.displayChanged()
	p.render()
	select {}
}

// render patches the page at once, so that the handlers' numbers in it always
// match the handlers here, and leaves the canvas to the next frame.
func (p *page) render() {
	p.screen.hurry()
	p.app.History.Sync()
	// Under the loading screen, the first render alone is of use: it has the views compiled while the workers start.
	if p.shown.HTML != "" && !p.app.WorstCase.Ready {
		return
	}
	next := view.Render(p.app)
	if next.HTML != p.shown.HTML {
		p.js.Call("show", next.HTML, next.Title, p.app.Theme.Name())
	}
	p.shown = next
	if next.Announcement != "" && next.Announcement != p.announced {
		p.js.Call("announce", next.Announcement)
		p.announced = next.Announcement
	}
	p.js.Call("warnBeforeLeaving", p.app.Library.WouldLoseWork())
	p.screen.remeasure = true
	p.screen.request()
}

// painted is called whenever the picture is up to date. The first time, it lifts
// the loading screen.
func (p *page) painted() {
	if !p.ready {
		p.ready = true
		p.js.Call("ready")
		p.goOffline()
	}
	p.app.Basemap.LoadFor(p.app.Viewport.Camera())
}

// goOffline has the site stored, but not for the readers of a page that only embeds it.
func (p *page) goOffline() {
	if p.app.Panel.Embedded {
		return
	}
	p.js.Call("goOffline", p.callback(func(args []js.Value) {
		p.app.SetOffline(state.Offline(args[0].String()))
		p.render()
	}))
}

func (p *page) displayChanged() {
	p.app.Theme.SetSystem(p.js.Call("prefersDark").Bool())
}

func (p *page) listener() map[string]any {
	rendering := func(do func(args []js.Value)) js.Func {
		return p.callback(func(args []js.Value) { do(args); p.render() })
	}
	return map[string]any{
		"action":  rendering(func(args []js.Value) { p.shown.Act(args[0].Int(), args[1].String()) }),
		"files":   rendering(func(args []js.Value) { p.app.Import.Receive(filesOf(args[0])) }),
		"link":    rendering(func(args []js.Value) { p.app.Open.Link(args[0].String()) }),
		"signal":  rendering(func(args []js.Value) { p.signal(args[0].String()) }),
		"pointer": p.callback(p.pointer),
		"wheel": p.callback(func(args []js.Value) {
			p.app.Viewport.Wheel(p.pixel(args[0], args[1]), args[2].Float())
			p.screen.request()
		}),
		"key": js.FuncOf(func(_ js.Value, args []js.Value) any {
			used := false
			p.guard(func() {
				key, ours := keyOf(args[0], args[1])
				if used = ours && p.app.Keys.Press(key); used {
					p.render()
				}
			})
			return used
		}),
	}
}

func (p *page) signal(name string) {
	switch name {
	case "dialog-closed":
		p.app.Panel.CloseDialog()
	case "display":
		p.displayChanged()
	case "history":
		p.app.History.Moved()
	case "storage":
		p.app.Library.StorageChanged()
	case "leaving":
		p.app.Library.Flush()
	}
}

// pixel turns the page's coordinates, which run downwards, into the scene's.
func (p *page) pixel(x, y js.Value) instance.Vertex {
	return instance.Vertex{X: x.Float(), Y: p.app.Viewport.Camera().Height - y.Float()}
}

func (p *page) pointer(args []js.Value) {
	event := board.Pointer{ID: args[1].Int(), At: p.pixel(args[2], args[3]),
		Secondary: args[4].Int() > 0, Shift: args[5].Bool(), Touch: args[6].Bool()}
	switch phase := args[0].String(); phase {
	case "down":
		p.app.Board.PointerDown(event)
	case "move":
		p.app.Board.PointerMove(event)
	case "up":
		p.app.Board.PointerUp(event)
		p.render()
	default:
		p.app.Board.PointerGone(event, phase == "cancel")
	}
	p.screen.request()
}

func filesOf(list js.Value) []importing.File {
	files := make([]importing.File, list.Length())
	for i := range files {
		file := list.Index(i)
		files[i] = importing.File{Name: file.Get("name").String(),
			Size: file.Get("size").Float(), Data: port.ToGo(file.Get("data"))}
	}
	return files
}

func keyOf(event, focus js.Value) (keys.Key, bool) {
	holds := func(modifier string) bool { return event.Call("getModifierState", modifier).Bool() }
	held := keys.Modifiers{
		Control: holds("Control"), Meta: holds("Meta"), Shift: holds("Shift"),
		Alt: holds("Alt"), AltGraph: holds("AltGraph"),
	}
	return keys.Typed(event.Get("key").String(), held, keys.Focus(focus.String()))
}
