package state

import "strings"

// Focus is the kind of element that has the keyboard.
type Focus string

// The kinds of focus.
const (
	OnBoard   Focus = "board"
	OnPage    Focus = "page"
	OnButton  Focus = "button"
	OnControl Focus = "control"
	OnField   Focus = "field"
)

// Key is a key press. Command is Ctrl, or ⌘.
type Key struct {
	Name           string
	Command, Shift bool
	Focus          Focus
}

// Press acts on a key, and reports whether it did.
func (a *App) Press(key Key) bool {
	if a.Dialog != NoDialog || key.Focus == OnField {
		return false
	}
	if len(key.Name) == 1 {
		key.Name = strings.ToLower(key.Name)
	}
	if key.Command {
		return !a.Embedded && a.pressCommand(key)
	}
	return a.pressPlayer(key) || a.pressArrow(key) || a.pressCamera(key) || !a.Embedded && a.pressEditing(key)
}

func (a *App) pressCommand(key Key) bool {
	switch {
	case key.Name == "y", key.Name == "z" && key.Shift:
		a.Redo()
	case key.Name == "z":
		a.Undo()
	case key.Name == "d":
		a.DuplicateSelection()
	case key.Name == "a" && a.View != TryView:
		a.selectAll()
	case key.Name == "s":
		a.DownloadInstance(a.Work)
	default:
		return false
	}
	return true
}

func (a *App) pressPlayer(key Key) bool {
	switch step, _ := a.Step(); {
	case step == nil:
		return false
	case key.Name == " " && key.Focus != OnButton:
		a.TogglePlay()
	case key.Name == "ArrowRight" && key.Focus != OnControl:
		a.StepBy(1)
	case key.Name == "ArrowLeft" && key.Focus != OnControl:
		a.StepBy(-1)
	default:
		return false
	}
	return true
}

func (a *App) pressArrow(key Key) bool {
	direction, isArrow := map[string][2]float64{"ArrowLeft": {-1, 0}, "ArrowRight": {1, 0}, "ArrowUp": {0, 1}, "ArrowDown": {0, -1}}[key.Name]
	if !isArrow || key.Focus != OnBoard && key.Focus != OnPage {
		return false
	}
	pixels := 4.0
	if key.Shift {
		pixels *= 5
	}
	if a.Board.Selected.Len() > 0 && a.View != TryView {
		a.moveSelection(a.nudge(direction[0]*pixels, direction[1]*pixels))
	} else {
		a.setCamera(a.Camera().Pan(-10*direction[0]*pixels, -10*direction[1]*pixels))
	}
	return true
}

func (a *App) pressCamera(key Key) bool {
	switch key.Name {
	case "+", "=":
		a.ZoomBy(1.5)
	case "-":
		a.ZoomBy(1 / 1.5)
	case "f":
		a.Fit()
	case "]":
		a.SetBudget(a.stepBudget(1))
	case "[":
		a.SetBudget(a.stepBudget(-1))
	default:
		return false
	}
	return true
}

func (a *App) pressEditing(key Key) bool {
	b := &a.Board
	switch tool := Tool(key.Name); tool {
	case SelectTool, PointTool, SprayTool, RectTool, SquareTool, DiskTool, PolygonTool:
		a.SetTool(tool)
		return true
	}
	switch key.Name {
	case "?":
		a.OpenDialog(HelpDialog)
	case ".", ",":
		selectNext(b.Selected.Ranges, len(a.Instance.Ranges), sign(key.Name == "."), a.SelectRange)
	case ">", "<":
		if a.View != TryView {
			selectNext(b.Selected.Points, len(a.Instance.Points), sign(key.Name == ">"), a.SelectPoint)
		}
	case "Escape":
		if b.Selected.Len() == 0 && b.Tool == SelectTool {
			a.Stop()
			a.StopAnalysis()
		}
		a.Deselect()
		a.SetTool(SelectTool)
	case "Delete", "Backspace":
		if len(b.polygon) > 0 {
			b.polygon = b.polygon[:len(b.polygon)-1]
		} else if a.View != TryView {
			a.DeleteSelection()
		}
	case "Enter":
		return a.pressEnter(key)
	default:
		return false
	}
	return true
}

func (a *App) pressEnter(key Key) bool {
	switch b := &a.Board; {
	case key.Focus != OnBoard && key.Focus != OnPage:
		return false
	case a.View == TryView && len(b.Selected.Ranges) == 1:
		a.ToggleTried(b.Selected.Ranges[0])
	case b.pointer != nil && a.CanFinishPolygon():
		a.FinishPolygon()
	case b.Tool != SelectTool:
		a.drawAtMiddle()
	}
	return true
}

func sign(positive bool) int {
	if positive {
		return 1
	}
	return -1
}
