package state

import (
	"fmt"
	"slices"

	"maxexposure/app/internal/protocol"
	"maxexposure/internal/importer/plan"
)

// Import is the state of the import dialog. Nothing changes until it is confirmed.
type Import struct {
	Files []plan.File
	// Preview is for the files and the plan as they were a moment ago, if Waiting.
	Preview *plan.Preview
	Waiting bool
	// Pasted is the text box's content.
	Pasted string

	plan *plan.Plan
	// asking is the request whose preview is wanted.
	asking *protocol.Request
}

func (a *App) addImportFile(file File) {
	a.OpenDialog(ImportDialog)
	if plan.KindOf(file.Data) != plan.WorkbookFile {
		a.setImportFiles(append(a.Import.Files, plan.File{Name: file.Name, Data: file.Data}))
		return
	}
	a.Busy = "Reading the workbook…"
	request := protocol.Request{Task: protocol.ReadWorkbook, Files: [][]byte{file.Data}}
	a.askOnce("workbook reader", protocol.WorkbookModule, nil, request, func(reply protocol.Reply) {
		if a.Busy = ""; reply.Error != "" {
			a.Complain("“" + file.Name + "” could not be read: " + reply.Error)
		} else if a.Dialog == ImportDialog {
			a.setImportFiles(append(a.Import.Files, plan.File{Name: file.Name, Data: reply.Data}))
		}
	})
}

// AddPasted takes the text box's content as one more file.
func (a *App) AddPasted() {
	text := a.Import.Pasted
	a.Import.Pasted = ""
	a.OpenFiles([]File{{Name: fmt.Sprintf("Pasted table %d", len(a.Import.Files)+1), Data: []byte(text)}})
}

// RemoveImportFile takes a file out of the import.
func (a *App) RemoveImportFile(i int) {
	a.setImportFiles(slices.Delete(slices.Clone(a.Import.Files), i, i+1))
}

// setImportFiles has the roles guessed afresh, since they depend on all the
// files. The corrections made to a file that stays are kept.
func (a *App) setImportFiles(files []plan.File) {
	before, corrections := a.Import.Files, a.Import.plan
	a.Import.Files, a.Import.plan, a.Import.Preview = files, nil, nil
	a.previewImport(func(guess plan.Plan) (plan.Plan, bool) {
		if corrections == nil || len(files) < len(before) {
			return guess, false
		}
		guess.Settings = corrections.Settings
		for i := range min(len(guess.Sources), len(corrections.Sources)) {
			if old := corrections.Sources[i]; old.File == guess.Sources[i].File && old.Settings[plan.Sheet] == guess.Sources[i].Settings[plan.Sheet] {
				guess.Sources[i].Settings = old.Settings
			}
		}
		return guess, true
	})
}

// CorrectImport changes one of the importer's guesses.
func (a *App) CorrectImport(source int, key plan.Key, value string) {
	if a.Import.plan != nil {
		a.Import.plan = new(a.Import.plan.With(source, key, value))
		a.previewImport(nil)
	}
}

func (a *App) importRequest(task protocol.Task) protocol.Request {
	request := protocol.Request{Task: task, Plan: a.Import.plan}
	for _, file := range a.Import.Files {
		request.Names, request.Files = append(request.Names, file.Name), append(request.Files, file.Data)
	}
	return request
}

// previewImport asks for a preview. Amend, if set, may change the guessed plan.
func (a *App) previewImport(amend func(plan.Plan) (plan.Plan, bool)) {
	request := a.importRequest(protocol.Preview)
	if a.Import.asking, a.Import.Waiting = &request, len(request.Files) > 0; !a.Import.Waiting {
		return
	}
	// Files dropped together arrive one by one, and only the last preview counts.
	a.host.After(0, func() {
		if a.Import.asking != &request {
			return
		}
		a.clerk.ask(nil, request, func(reply protocol.Reply) {
			if a.Import.asking != &request {
				return
			}
			if a.Import.Waiting = false; reply.Error != "" {
				a.Complain("The files could not be read: " + reply.Error)
				return
			}
			a.Import.plan, a.Import.Preview = reply.Plan, reply.Preview
			if amend != nil {
				if amended, changed := amend(*reply.Plan); changed {
					a.Import.plan = &amended
					a.previewImport(nil)
				}
			}
		})
	})
}

// CanImport reports whether the import may be confirmed. While a preview is
// awaited the import checks for itself.
func (a *App) CanImport() bool {
	return a.Import.Preview != nil && a.Busy == "" && (a.Import.Waiting || a.Import.Preview.Problem == nil)
}

// ConfirmImport opens the imported instance beside the visitor's other work.
func (a *App) ConfirmImport() {
	if a.CanImport() {
		a.openNew("Importing", "The import failed", a.importRequest(protocol.Import))
	}
}
