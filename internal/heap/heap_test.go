package heap

import (
	"runtime"
	"runtime/debug"
	"testing"
	"time"
)

var sink []byte

func collectionsWhileAllocating(bytes int) uint32 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for range bytes >> 10 {
		sink = make([]byte, 1<<10)
	}
	runtime.ReadMemStats(&after)
	return after.NumGC - before.NumGC
}

func TestOnlyTheFirstCollectionIsDelayed(t *testing.T) {
	usualLimit := debug.SetMemoryLimit(-1)
	runtime.GC()
	DelayFirstCollection()
	if n := collectionsWhileAllocating(headStart / 4); n != 0 {
		t.Errorf("%d collections within the head start", n)
	}
	if collectionsWhileAllocating(2*headStart) == 0 {
		t.Fatal("no collection after the head start")
	}
	// The cleanup runs in a goroutine of its own.
	for deadline := time.Now().Add(time.Minute); debug.SetMemoryLimit(-1) != usualLimit; runtime.Gosched() {
		if time.Now().After(deadline) {
			t.Fatal("the memory limit stayed")
		}
	}
	if collectionsWhileAllocating(2*headStart) == 0 {
		t.Error("the collector stayed off")
	}
}
