package main

import (
	"strings"
	"testing"
)

const masts = `{"format":"max-exposure","version":1,"space":"lonlat","k":1,"name":"<script>masts</script>",
"nouns":{"ranges":"masts","points":"towns","weight":"people"},"credit":"Made <b>up</b>",
"points":[{"x":0,"y":0,"weight":50,"name":"<img src=x>","properties":{"state":"W","county":"<i>A"}},
{"x":0.1,"y":0,"weight":20,"properties":{"state":"W","county":"B"}},
{"x":1,"y":0,"weight":30,"properties":{"state":"E","county":"C"}},{"x":5,"y":0,"weight":7}],
"ranges":[{"disk":[0,0,5000],"name":"One","properties":{"firm":"N"}},{"disk":[0.1,0,5000],"name":"Two"},
{"disk":[1,0,5000],"name":"Three","properties":{"firm":"N"}}],
"candidates":[{"disk":[0,0,20000],"name":"Hilltop"}]}`

func TestVaryAndItsAnswers(t *testing.T) {
	for _, c := range []struct{ vary, then, want string }{
		{"--radius 12km", "solve -",
			"If this mast fails, 30 people lose cover. With 7 never covered, 37 of 107 are exposed."},
		{"--radius 12km", "solve -", "Proved optimal. What if: a radius of 12 km."},
		{"--where points:state=E --where ranges:firm=N", "solve -", "30 people lose cover. That is 100% of 30 people."},
		{"--together firm", "solve -", "If this mast or group fails, 80 people lose cover"},
		{"--together firm", "fortify --protect 1 -", "Protecting 1 mast or group lowers"},
		{"--together firm", "report -", "<td>N (2 together): One, Three</td>"},
		{"--call-weight homes", "solve -", "50 homes lose cover"},
		{"--together firm --save Storm", "scenarios -", "Storm     80 "},
		{"--together firm --save Storm", "vary --scenario storm -", `"name":"N (2 together)"`},
		{"", "elsewhere -", "With 1 mast protected, if this mast fails, 30 people lose cover."},
	} {
		_, varied, messages := invoke(t.Context(), "vary - "+c.vary, masts)
		if _, out, more := invoke(t.Context(), c.then, varied); !strings.Contains(out, c.want) {
			t.Errorf("vary %s | %s: want %q, got %q and %q", c.vary, c.then, c.want, out, messages+more)
		}
	}
}

func TestVaryAndReportNameWhatIsWrong(t *testing.T) {
	for args, want := range map[string]string{
		"vary - --radius 40":            "needs a unit of length",
		"vary - --radius 0km":           "not a number above 0",
		"vary - --where state=W":        "with points: or ranges:",
		"vary - --where points:state":   "write COLUMN=VALUE",
		"vary - --where points:state=X": `no town has state = X; that column has "E", "W"`,
		"vary - --together owner":       `the masts have no column "owner"`,
		"vary - --scenario Storm":       "the instance has none",
		"scenarios -":                   "vary --save",
		"report - --by town":            `no column "town"`,
		"report - --site javascript:x":  "must start with http",
	} {
		if status, out, messages := invoke(t.Context(), args, masts); status != 1 ||
			out != "" || !strings.Contains(messages, want) {
			t.Errorf("%s: want %q, got status %d with %.100q and %q", args, want, status, out, messages)
		}
	}
}

func TestTheReportHasEveryPartAndKeepsTextAsText(t *testing.T) {
	status, page, messages := invoke(t.Context(),
		"report - --k 2 --protect 1 --by county --site https://example.org/app/", masts)
	if status != 0 {
		t.Fatal(messages)
	}
	for _, want := range []string{
		"If these 2 masts fail, <strong>80 people</strong> lose cover.", "Proved: no other 2 failures would be worse.",
		"<svg", "What fails", "Who is cut off", "&lt;img src=x&gt;", "&lt;i&gt;A", "The next-worst cases elsewhere",
		"How it grows", "What to protect", "Where to build", "Hilltop", "within 5 km", "Made &lt;b&gt;up",
		"What is proved", `href="https://example.org/app/#v=1&amp;k=2&amp;`,
	} {
		if !strings.Contains(page, want) {
			t.Errorf("the report lacks %q", want)
		}
	}
	for _, markup := range []string{"<script", "<img", "<b>", "<i>", "<link"} {
		if strings.Contains(page, markup) {
			t.Errorf("the report has %s", markup)
		}
	}
}
