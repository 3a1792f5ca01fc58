package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

const dataCredits = `Max Exposure includes the following work of others.

The California example
  Airports: US Federal Aviation Administration, a US government work.
  ZIP code centroids: GeoNames (geonames.org), under CC BY 4.0
  (creativecommons.org/licenses/by/4.0), cut down to California.
  Both come by way of the vega-datasets collection.
Map outlines
  Natural Earth, in the public domain, by way of world-atlas.
Portions of this software are copyright The FreeType Project (freetype.org),
used under the FreeType License.
`

var termsWithoutAFile = map[string]string{
	// Some packagers move Go's licence out of its root.
	"Go": "Under the same licence as golang.org/x/text.",
	"github.com/srwiley/scanx": "It has no licence file. Its scan.go is copyright 2010 The Freetype-Go Authors,\n" +
		"under the FreeType License as given for github.com/golang/freetype.",
}

func goOutput(args ...string) (string, error) {
	command := exec.Command("go", args...)
	command.Env, command.Stderr = append(os.Environ(), "GOOS=js", "GOARCH=wasm"), os.Stderr
	output, err := command.Output()
	return strings.TrimSpace(string(output)), err
}

// collectLicences gathers the licence of everything that the site is built
// from, and fails where one has none.
func collectLicences() ([]byte, error) {
	modules, err := goOutput("list", "-tags=latex", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}", "./app/...")
	if err != nil {
		return nil, err
	}
	goRoot, err := goOutput("env", "GOROOT")
	if err != nil {
		return nil, err
	}
	sources := strings.FieldsFunc(modules, func(c rune) bool { return c == '\n' })
	sources = append(sources, "Go\t"+goRoot, "idiomorph\tweb/node_modules/idiomorph", "world-atlas\tweb/node_modules/world-atlas")
	slices.Sort(sources)
	text := bytes.NewBufferString(dataCredits)
	for _, source := range slices.Compact(sources) {
		name, folder, _ := strings.Cut(source, "\t")
		paths := licenceFiles(folder)
		fmt.Fprintf(text, "\n%s\n%s\n", strings.Repeat("=", 78), name)
		if len(paths) == 0 {
			terms, known := termsWithoutAFile[strings.Fields(name)[0]]
			if !known {
				return nil, fmt.Errorf("%s has no licence file in %s", name, folder)
			}
			fmt.Fprintf(text, "\n%s\n", terms)
		}
		for _, path := range paths {
			licence, err := os.ReadFile(path)
			if err != nil {
				return nil, err
			}
			fmt.Fprintf(text, "\n%s\n", bytes.TrimSpace(licence))
		}
	}
	return text.Bytes(), nil
}

func licenceFiles(folder string) (paths []string) {
	for _, pattern := range []string{"LICEN[CS]E*", "COPYING*", "NOTICE*", "licenses/ftl.txt", "font/gofont/ttfs/README"} {
		matches, _ := filepath.Glob(filepath.Join(folder, pattern))
		paths = append(paths, matches...)
	}
	return paths
}
