//go:build !wasm

package wasm

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func output(t *testing.T, command *exec.Cmd) string {
	t.Helper()
	printed, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", command, err, printed)
	}
	return string(printed)
}

// linked runs a go command that writes a module, and parses that.
func linked(t *testing.T, verb string, args ...string) Module {
	t.Helper()
	path := filepath.Join(t.TempDir(), "linked.wasm")
	command := exec.Command("go", append([]string{verb, "-o", path}, args...)...)
	command.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	output(t, command)
	file, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	m, err := Parse(file)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func underNode(t *testing.T, m Module, args ...string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "module.wasm")
	if err := os.WriteFile(path, m.Bytes(), 0o644); err != nil {
		t.Fatal(err)
	}
	root := strings.TrimSpace(output(t, exec.Command("go", "env", "GOROOT")))
	command := exec.Command("node", append([]string{filepath.Join(root, "lib/wasm/wasm_exec_node.js"), path}, args...)...)
	// The loader has little room for variables.
	command.Env = []string{}
	return output(t, command)
}

func TestAStructuredProgramDoesWhatItDid(t *testing.T) {
	m := linked(t, "build", "./testdata/flows")
	want, before := underNode(t, m), m.Functions()
	m.Structure()
	m.JoinData()
	if got := underNode(t, m); got != want || !strings.HasSuffix(got, "DONE\n") {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	// A release of Go that lays functions out anew would leave them all as they were.
	for i, f := range m.Functions() {
		if strings.HasPrefix(f.Name, "main.") && !strings.Contains(f.Name, "func") && bytes.Equal(f.Body, before[i].Body) {
			t.Errorf("%s was not rewritten", f.Name)
		}
	}
}

func TestTheStructuredEngineAgreesWithBruteForce(t *testing.T) {
	m := linked(t, "test", "-c", "maxexposure/solver/internal/exact")
	m.Structure()
	if got := underNode(t, m, "-test.v", "-test.run=Brute"); !strings.Contains(got, "--- PASS") {
		t.Errorf("no test ran: %s", got)
	}
}
