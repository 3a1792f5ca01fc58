package state

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"maxexposure/app/internal/protocol"
	"maxexposure/app/internal/store"
)

// Library is the list of saved instances.
type Library struct {
	Entries []store.Entry
	Aside   []store.Damaged
	// Renaming is the ID of the entry whose name is being typed.
	Renaming string
}

func (a *App) refreshLibrary() {
	entries, damaged := a.store.List()
	for _, id := range damaged {
		a.store.SetAside(id)
	}
	a.Library.Entries, a.Library.Aside = entries, a.store.Aside()
}

// StorageChanged keeps the list current while it is open.
func (a *App) StorageChanged() {
	if a.Dialog == LibraryDialog {
		a.refreshLibrary()
	}
}

// IsOpen reports whether an entry is the open work's.
func (a *App) IsOpen(id string) bool { return a.entry.ID == id }

// OpenSaved opens an entry of the list.
func (a *App) OpenSaved(id string) {
	a.OpenDialog(NoDialog)
	if i := slices.IndexFunc(a.unsaved, func(w *Work) bool { return w.entry.ID == id }); i >= 0 {
		a.Resume(a.unsaved[i])
		return
	}
	a.openEntry(id)
}

// Resume goes back to a work that is only in this tab.
func (a *App) Resume(w *Work) {
	a.OpenDialog(NoDialog)
	a.present(w, nil)
}

func (a *App) openEntry(id string) {
	entry, err := a.store.Load(id)
	failed := func(cause string, damaged bool) {
		name := "A saved instance"
		if entry.Name != "" {
			name = "The saved instance “" + entry.Name + "”"
		}
		if damaged {
			a.store.SetAside(id)
			cause += ". It has been set aside under Saved, where you can download it"
		}
		a.Complain(name + " could not be opened: " + cause)
		if !a.hasOpened() {
			a.OpenExample(FirstExample)
		}
	}
	if err != nil {
		failed(err.Error(), !errors.Is(err, store.ErrNewer) && !errors.Is(err, store.ErrMissing))
		return
	}
	request := protocol.Request{Task: protocol.UnpackSaved, Files: [][]byte{[]byte(entry.Body)}}
	a.fetchInstance("Opening", request, func(w *Work, reply protocol.Reply) {
		if w == nil {
			failed(reply.Error, !reply.Crashed)
			return
		}
		w.Settings, w.body, w.entry = entry.Settings, entry.Body, entry
		a.present(w, reply.Cover)
	})
}

func (a *App) reopenLast() {
	if a.Embedded {
		a.Ready = true
		return
	}
	last := a.store.Last()
	if _, err := a.store.Load(last.Entry); !errors.Is(err, store.ErrMissing) {
		a.openEntry(last.Entry)
		return
	}
	switch entries, damaged := a.store.List(); {
	case last.Example == "" && len(entries) > 0:
		a.openEntry(entries[0].ID)
	case last.Example == "" && len(damaged) > 0:
		a.openEntry(damaged[0]) // which says why the visitor's work is not there
	case !a.OpenExample(last.Example):
		a.OpenExample(FirstExample)
	}
}

// rewrite saves a changed copy of an entry as storage has it now.
func (a *App) rewrite(id, verb string, change func(*store.Entry)) {
	entry, err := a.store.Load(id)
	if err == nil {
		change(&entry)
		_, err = a.store.Save(entry)
	}
	if err != nil {
		a.Complain(fmt.Sprintf("It could not be %s: %v", verb, err))
	}
	a.refreshLibrary()
}

// RenameSaved names an entry.
func (a *App) RenameSaved(id, name string) {
	a.Library.Renaming = ""
	if a.IsOpen(id) {
		a.Rename(name)
		a.save(a.Work)
		return
	}
	a.rewrite(id, "renamed", func(entry *store.Entry) { entry.Name = strings.TrimSpace(name) })
}

// DuplicateSaved copies an entry.
func (a *App) DuplicateSaved(id string) {
	a.save(a.Work)
	a.rewrite(id, "duplicated", func(entry *store.Entry) { entry.ID, entry.Name = "", Title(entry.Name)+" (copy)" })
}

// DeleteSaved deletes an entry, and offers to bring it back.
func (a *App) DeleteSaved(id string) {
	a.Flush()
	entry, err := a.store.Load(id)
	if err != nil {
		a.Complain("It could not be deleted: " + err.Error())
		return
	}
	a.store.Delete(id)
	if a.IsOpen(id) && a.saveProblem == "" {
		a.present(blankWork(a.Instance.Space), nil)
	}
	a.Flush() // there may be room now
	a.refreshLibrary()
	var offerUndo func()
	offerUndo = func() {
		a.offer("Deleted “"+Title(entry.Name)+"”.", "Undo", func() {
			restored := entry
			if _, err := a.store.Load(id); !errors.Is(err, store.ErrMissing) {
				restored.ID = "" // another tab has written it since
			}
			if _, err := a.store.Save(restored); err != nil {
				a.Complain("It could not be brought back: " + err.Error())
				offerUndo()
			}
			a.StorageChanged()
		})
	}
	offerUndo()
}

// DownloadAside downloads a damaged entry as it is.
func (a *App) DownloadAside(entry store.Damaged) {
	a.host.Download("set-aside.txt", []byte(entry.Value))
}

// DiscardAside deletes a damaged entry, and offers to bring it back.
func (a *App) DiscardAside(entry store.Damaged) {
	a.host.Remove(entry.Key)
	a.refreshLibrary()
	a.offer("Deleted the damaged entry.", "Undo", func() {
		if a.host.Set(entry.Key, entry.Value) != nil {
			a.DownloadAside(entry)
		}
		a.StorageChanged()
	})
}
