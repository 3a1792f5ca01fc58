package state

import (
	"slices"
	"time"
	"unicode"
	"unicode/utf8"
)

// Notice is a message over the page.
type Notice struct {
	Text    string
	IsError bool
	// Action, if set, labels a button that does Do.
	Action string
	Do     func()
}

func (a *App) post(notice *Notice) {
	const most = 4
	a.Notices = slices.DeleteFunc(a.Notices, func(n *Notice) bool { return n.Text == notice.Text && n.Do == nil })
	if len(a.Notices) >= most {
		// The oldest goes, but an offer to undo only after all the rest.
		oldest := max(0, slices.IndexFunc(a.Notices, func(n *Notice) bool { return n.Do == nil }))
		a.Notices = slices.Delete(a.Notices, oldest, oldest+1)
	}
	a.Notices = append(a.Notices, notice)
}

// Complain shows an error until it is dismissed.
func (a *App) Complain(text string) { a.post(&Notice{Text: Sentence(text), IsError: true}) }

// tell shows a message until it is dismissed.
func (a *App) tell(text string) { a.post(&Notice{Text: Sentence(text)}) }

// inform shows a message for a few seconds.
func (a *App) inform(text string) {
	notice := &Notice{Text: text}
	a.post(notice)
	a.host.After(8*time.Second, func() { a.Dismiss(notice) })
}

func (a *App) offer(text, action string, do func()) {
	notice := &Notice{Text: text, Action: action}
	notice.Do = func() {
		a.Dismiss(notice)
		do()
	}
	a.post(notice)
}

// Dismiss takes a notice away.
func (a *App) Dismiss(notice *Notice) {
	a.Notices = slices.DeleteFunc(a.Notices, func(n *Notice) bool { return n == notice })
}

// Sentence gives an error's text a full stop and, unless it starts with a name
// such as a file's or an algorithm's, a capital.
func Sentence(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	for _, c := range text {
		if c == ' ' {
			text = string(unicode.ToUpper(first)) + text[size:]
		}
		if !unicode.IsLetter(c) || c > unicode.MaxASCII {
			break
		}
	}
	if last, _ := utf8.DecodeLastRuneInString(text); text != "" && last != '.' && last != '?' {
		text += "."
	}
	return text
}
