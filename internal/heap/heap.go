// Package heap tunes the garbage collector for WebAssembly.
package heap

import (
	"runtime"
	"runtime/debug"
)

// headStart holds all that an ordinary instance allocates on the way to its first proof.
const headStart = 32 << 20

// DelayFirstCollection lets the heap grow to headStart before it is collected.
// From then on the usual settings hold.
//
// Go would first collect at 4 MB. In WebAssembly that has no thread of its own,
// and the engine must compile the collector first, which takes longer than most proofs.
func DelayFirstCollection() {
	percent, limit := debug.SetGCPercent(-1), debug.SetMemoryLimit(headStart)
	// A pointer is never batched with other small objects, which might keep it alive.
	garbage := new(*byte)
	runtime.AddCleanup(garbage, func(struct{}) {
		debug.SetGCPercent(percent)
		debug.SetMemoryLimit(limit)
	}, struct{}{})
}
