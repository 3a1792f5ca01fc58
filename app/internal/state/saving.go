package state

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"maxexposure/app/internal/document"
	"maxexposure/app/internal/protocol"
	"maxexposure/app/internal/store"
)

// saveDelay lets a dragged slider write a few times a second, not at every step.
const saveDelay = 200 * time.Millisecond

// changed notes that the visitor has changed the open work.
func (a *App) changed() {
	a.example, a.touched = "", true
	a.keep(a.Work)
}

// keep sees to it that a work gets saved, whether or not it stays open.
func (a *App) keep(w *Work) {
	if a.Embedded {
		return
	}
	waiting := slices.Contains(a.unsaved, w)
	if !waiting {
		a.unsaved = append(a.unsaved, w)
	}
	if w.body == "" {
		a.pack(w)
	} else if !waiting || w.saveProblem != "" {
		a.host.After(saveDelay, func() { a.save(w) })
	}
}

// pack has the clerk compress a work, one version at a time.
func (a *App) pack(w *Work) {
	if w.packing || w.body != "" {
		return
	}
	w.packing = true
	version := w.Instance
	a.clerk.ask(version, protocol.Request{Task: protocol.Pack}, func(reply protocol.Reply) {
		w.packing = false
		switch {
		case w.Instance != version:
			a.pack(w)
		case reply.Error != "":
			w.saveProblem = reply.Error
		default:
			w.body = document.Body(reply.Data)
			a.save(w)
		}
	})
}

func (a *App) save(w *Work) {
	if w.body == "" || !slices.Contains(a.unsaved, w) {
		return
	}
	entry := w.entry
	entry.Settings, entry.Body, entry.Points, entry.Ranges = w.Settings, w.body, len(w.Instance.Points), len(w.Instance.Ranges)
	var err error
	if twin, found := a.savedTwin(w); found {
		entry = twin
	} else if entry, err = a.store.Save(entry); errors.Is(err, store.ErrConflict) {
		a.tell(fmt.Sprintf("Another tab changed “%s”, so this tab's version goes on as a copy. Both are under Saved", Title(w.Name)))
		w.entry, w.Name = store.Entry{}, Title(w.Name)+" (copy)"
		a.save(w)
		return
	}
	if err != nil {
		w.saveProblem = err.Error()
		return
	}
	w.entry, w.saveProblem = entry, ""
	a.unsaved = slices.DeleteFunc(a.unsaved, func(other *Work) bool { return other == w })
	a.rememberOpen()
	a.StorageChanged()
}

// savedTwin keeps the same file or link, opened twice, from being saved twice.
func (a *App) savedTwin(w *Work) (store.Entry, bool) {
	if w.entry.ID == "" && !w.touched {
		entries, _ := a.store.List()
		for _, entry := range entries {
			if entry.Body == w.body && entry.Settings == w.Settings {
				return entry, true
			}
		}
	}
	return store.Entry{}, false
}

func (a *App) rememberOpen() {
	if last := (store.Last{Entry: a.entry.ID, Example: a.example}); !a.Embedded && last != (store.Last{}) {
		a.store.SetLast(last)
	}
}

// Flush saves at once, without the clerk, because the page may be about to close.
func (a *App) Flush() {
	for _, w := range slices.Clone(a.unsaved) {
		if w.body == "" {
			w.body, _ = document.Pack(w.Instance) // valid since its last edit
		}
		a.save(w)
	}
	a.rememberOpen()
}

// Unsaved returns the works that storage has refused.
func (a *App) Unsaved() (works []*Work) {
	for _, w := range a.unsaved {
		if w.saveProblem != "" {
			works = append(works, w)
		}
	}
	return works
}

// WouldLoseWork reports whether closing the page now would lose an edit.
func (a *App) WouldLoseWork() bool {
	return slices.ContainsFunc(a.Unsaved(), func(w *Work) bool { return w.touched })
}

// SaveProblem says why storage refused the work.
func (w *Work) SaveProblem() string { return w.saveProblem }

// SaveStatus says in a word or two where the open work is.
func (a *App) SaveStatus() string {
	switch {
	case a.saveProblem != "":
		return "Not saved"
	case slices.Contains(a.unsaved, a.Work):
		return "Saving…"
	case a.entry.ID != "":
		return "Saved"
	case a.example != "":
		return "Example"
	}
	return "New"
}
