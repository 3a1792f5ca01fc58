package main

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

const licencesPath = "THIRD-PARTY-LICENSES.txt"

// credits names the makers of the data, whom the packages' own licence files leave out.
//
//go:embed credits.txt
var credits string

// buildOnly are the npm packages of which nothing ships. Any other gets a notice, so none is forgotten.
var buildOnly = []string{"axe-core", "fflate", "highs", "playwright-core", "puppeteer-core", "typescript"}

var termsWithoutAFile = map[string]string{
	// Some packagers move Go's licence out of its root.
	"Go": "Under the same licence as golang.org/x/text.",
	"github.com/srwiley/scanx": "It has no licence file. Its scan.go is copyright 2010 The Freetype-Go Authors,\n" +
		"under the FreeType License as given for github.com/golang/freetype.",
}

// copyleft finds the title of a licence that would put terms on the whole program.
var copyleft = regexp.MustCompile(`(?m)^\s*GNU (LESSER |LIBRARY |AFFERO )?GENERAL PUBLIC LICENSE`)

// works maps the name of something that ships to the folders that may hold its licences.
type works map[string][]string

func writeLicences() error {
	shipped := works{}
	if err := shipped.addGoModules(); err != nil {
		return err
	}
	if err := shipped.addNodePackages(); err != nil {
		return err
	}
	notices, err := shipped.notices()
	if err != nil {
		return err
	}
	// Hosts seldom name a text file's encoding, and the byte order mark does.
	return os.WriteFile(licencesPath, slices.Concat([]byte("\ufeff"+credits), notices), 0o644)
}

func goOutput(args ...string) (string, error) {
	command := exec.Command("go", args...)
	command.Env, command.Stderr = append(os.Environ(), "GOOS=js", "GOARCH=wasm"), os.Stderr
	output, err := command.Output()
	return strings.TrimSpace(string(output)), err
}

// addGoModules adds what any module of the site imports. A package may have a licence beside its module's.
func (w works) addGoModules() error {
	const othersPackages = `{{if and .Module (not .Module.Main) (not .Module.Replace)}}` +
		"{{.Module.Path}} {{.Module.Version}}\t{{.Module.Dir}}\t{{.Dir}}{{end}}"
	packages, err := goOutput("list", "-tags=latex", "-deps", "-f", othersPackages, "./app/...")
	if err != nil {
		return err
	}
	for line := range strings.Lines(packages) {
		fields := strings.Split(strings.TrimSpace(line), "\t")
		module, root := fields[0], fields[1]
		for folder := fields[2]; strings.HasPrefix(folder, root); folder = filepath.Dir(folder) {
			w[module] = append(w[module], folder)
		}
	}
	goRoot, err := goOutput("env", "GOROOT")
	w["Go"] = []string{goRoot}
	return err
}

func (w works) addNodePackages() error {
	var manifest struct{ Dependencies, DevDependencies map[string]string }
	data, err := os.ReadFile("web/package.json")
	if err != nil {
		return err
	}
	if err := json.Unmarshal(data, &manifest); err != nil {
		return err
	}
	for _, versions := range []map[string]string{manifest.Dependencies, manifest.DevDependencies} {
		for name, version := range versions {
			if !slices.Contains(buildOnly, name) {
				w[name+" "+version] = []string{filepath.Join("web/node_modules", name)}
			}
		}
	}
	return nil
}

// notices fails where a work has no licence, or one that a notice alone does not satisfy.
func (w works) notices() ([]byte, error) {
	var text bytes.Buffer
	for _, name := range slices.Sorted(maps.Keys(w)) {
		fmt.Fprintf(&text, "\n%s\n%s\n", strings.Repeat("=", 78), name)
		paths := licenceFiles(w[name])
		if len(paths) == 0 {
			terms, known := termsWithoutAFile[strings.Fields(name)[0]]
			if !known {
				return nil, fmt.Errorf("%s has no licence file: give its terms in tools/site/licences.go", name)
			}
			fmt.Fprintf(&text, "\n%s\n", terms)
		}
		for _, path := range paths {
			licence, err := os.ReadFile(path)
			if err != nil {
				return nil, err
			}
			if copyleft.Match(licence) {
				return nil, fmt.Errorf("%s is under the GPL or the LGPL: see %s", name, path)
			}
			fmt.Fprintf(&text, "\n%s\n", bytes.TrimSpace(licence))
		}
	}
	return text.Bytes(), nil
}

func licenceFiles(folders []string) (paths []string) {
	patterns := []string{
		"LICEN[CS]E*", "[Ll]icen[cs]e", "[Ll]icen[cs]e.[mt]*", "COPYING*", "NOTICE*", "OFL*",
		"licenses/ftl.txt", "gofont/ttfs/README",
	}
	for _, folder := range folders {
		for _, pattern := range patterns {
			matches, _ := filepath.Glob(filepath.Join(folder, pattern)) // fails only on a bad pattern
			paths = append(paths, matches...)
		}
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}
