// Command site does the steps of the build that make cannot. It runs in the
// repository's root.
//
//	site rewrite    copies a module from standard input, laid out to run faster and compress better
//	site licences   writes the notices of all that the site is built from
//	site worker     writes service-worker.js, with the release's list of files
//	site dist       copies the site to dist/, and zips it
package main

import (
	"fmt"
	"io"
	"os"

	"maxexposure/tools/internal/wasm"
)

func main() {
	steps := map[string]func() error{
		"rewrite": rewriteModule, "licences": writeLicences, "worker": writeServiceWorker, "dist": writeDist,
	}
	if len(os.Args) != 2 || steps[os.Args[1]] == nil {
		fmt.Fprintln(os.Stderr, "Usage: site rewrite|licences|worker|dist")
		os.Exit(2)
	}
	if err := steps[os.Args[1]](); err != nil {
		fmt.Fprintln(os.Stderr, "site:", err)
		os.Exit(1)
	}
}

func rewriteModule() error {
	file, err := io.ReadAll(os.Stdin)
	if err != nil {
		return err
	}
	module, err := wasm.Parse(file)
	if err != nil {
		return err
	}
	module.Structure()
	module.JoinData()
	_, err = os.Stdout.Write(module.Bytes())
	return err
}
