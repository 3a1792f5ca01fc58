//go:build js && wasm

// Package port is a worker's end of the browser. It stands apart so that the
// modules loaded on demand do not carry the page.
package port

import (
	"context"
	"syscall/js"

	"maxexposure/app/internal/worker"
	"maxexposure/internal/heap"
)

// InWorker reports whether web/worker.js started this module.
func InWorker() bool { return js.Global().Get("port").Truthy() }

// Serve does the page's jobs for ever.
func Serve(handle worker.Handler) {
	heap.DelayFirstCollection()
	port := js.Global().Get("port")
	resumed := make(chan struct{}, 1)
	resume := Callback(func([]js.Value) { resumed <- struct{}{} })
	pause := func() {
		port.Call("takeTurns", resume)
		<-resumed
	}
	w := worker.New(handle, func(message []byte) { port.Call("post", ToJS(message)) }, pause)
	port.Call("listen", Callback(func(args []js.Value) { w.Receive(ToGo(args[0])) }))
	w.Serve(context.Background())
}
