//go:build js && wasm

// The app module runs both the page and its workers. One module is a smaller
// download than two, since each would carry Go's runtime, and compiles once.
package main

import (
	"maxexposure/app/internal/browser"
	"maxexposure/app/internal/browser/port"
	"maxexposure/app/internal/worker"
)

func main() {
	if port.InWorker() {
		port.Serve(worker.Handle)
	} else {
		browser.RunPage()
	}
}
