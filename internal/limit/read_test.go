package limit

import (
	"bytes"
	"compress/gzip"
	"errors"
	"runtime"
	"testing"
)

func zeros(size int) []byte {
	var out bytes.Buffer
	deflater := gzip.NewWriter(&out)
	deflater.Write(make([]byte, size))
	deflater.Close()
	return out.Bytes()
}

func TestTheLimitItselfIsAllowed(t *testing.T) {
	const most = 3 << 20
	for _, size := range []int{0, 1, most, most + 1} {
		plain, readErr := ReadAll(bytes.NewReader(make([]byte, size)), most)
		inflated, gunzipErr := Gunzip(zeros(size), most)
		if size > most && !(errors.Is(readErr, TooLarge{most}) && errors.Is(gunzipErr, TooLarge{most})) ||
			size <= most && (len(plain) != size || len(inflated) != size || readErr != nil || gunzipErr != nil) {
			t.Errorf("%d bytes: read %d, %v; inflated %d, %v", size, len(plain), readErr, len(inflated), gunzipErr)
		}
	}
}

func TestGigabytesAreRefusedWithoutBeingHeld(t *testing.T) {
	bomb := bytes.Repeat(zeros(1<<20), 4096)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := Gunzip(bomb, TextBytes)
	runtime.ReadMemStats(&after)
	if spent := after.TotalAlloc - before.TotalAlloc; !errors.Is(err, TooLarge{TextBytes}) || spent > 16<<20 {
		t.Errorf("got %v after allocating %d bytes", err, spent)
	}
}
