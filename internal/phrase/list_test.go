package phrase

import "testing"

func TestSomeCountsTheRest(t *testing.T) {
	for total, want := range map[int]string{
		2:    "Kern, Tulare",
		3:    "Kern, Tulare and 1 more",
		1202: "Kern, Tulare and 1,200 more",
	} {
		if got := Some([]string{"Kern", "Tulare"}, total); got != want {
			t.Errorf("of %d: got %q, want %q", total, got, want)
		}
	}
}
