package state

import (
	"html"
	"strings"

	"maxexposure/app/internal/document"
)

// LongLink is the length past which mail and chat programs start to cut links.
const LongLink = 2000

// Share is the state of the share dialog.
type Share struct {
	// Copied names what was last put on the clipboard.
	Copied string
}

// Link returns the URL that carries the instance and opens the page as it is
// now, or "" while the instance is being compressed.
func (a *App) Link() string {
	if a.body == "" {
		return ""
	}
	return a.address(document.Link{Body: a.body})
}

// ShortLink names an unchanged example in place of carrying it, or is "".
func (a *App) ShortLink() string {
	if a.example == "" {
		return ""
	}
	return a.address(document.Link{Example: a.example})
}

func (a *App) address(link document.Link) string {
	link.Settings, link.HasK = a.Settings, true
	if !link.Embed && a.View != AnswerView {
		link.View = string(a.View)
	}
	switch View(link.View) {
	case TryView:
		link.Tried = a.Tried
	case ExplainView:
		link.Step = a.Player.at
	case CurveView:
		link.Horizon = a.Analysis.Horizon
	case ThresholdView:
		link.Target = a.Analysis.Target
	case FortifyView:
		link.Protect = a.Analysis.Protect
	}
	page, _, _ := strings.Cut(a.host.Address(), "#")
	return page + "#" + link.Fragment()
}

// EmbedCode returns an iframe with the canvas, the slider and the headline.
func (a *App) EmbedCode() string {
	link := document.Link{Example: a.example, Embed: true}
	if a.example == "" {
		link.Body = a.body
	}
	return `<iframe src="` + html.EscapeString(a.address(link)) + `" title="` + html.EscapeString(Title(a.Name)) + `" width="100%" height="560"></iframe>`
}

// Copy puts text on the clipboard.
func (a *App) Copy(what, text string) {
	a.host.Copy(text, func(copied bool) {
		if copied {
			a.Share.Copied = what
		} else {
			a.Complain("The browser did not allow copying. Select the text and copy it yourself")
		}
	})
}
