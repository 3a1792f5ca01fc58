// Command maxexposure finds the ranges whose failure leaves the most points
// uncovered. Run it without arguments for the list of commands.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
)

// console is a command's connection to the outside, which tests replace.
type console struct {
	in       io.Reader
	out, err io.Writer
}

// command is one verb. Each registers itself from its own file.
type command struct {
	name, arguments, summary string
	// define declares the flags and returns what to run once they are parsed.
	define func(flags *flag.FlagSet) action
}

type action func(ctx context.Context, c console, operands []string) error

var commands []command

func register(c command) {
	commands = append(commands, c)
	slices.SortFunc(commands, func(a, b command) int { return strings.Compare(a.name, b.name) })
}

func main() {
	// An interrupt ends the search, which then prints its best result so far.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	context.AfterFunc(ctx, stop)
	os.Exit(execute(ctx, console{os.Stdin, os.Stdout, os.Stderr}, os.Args[1:]))
}

// execute returns the exit status: 1 for a failure, 2 for wrong usage.
func execute(ctx context.Context, c console, args []string) int {
	if len(args) == 0 {
		listCommands(c.err)
		return 2
	}
	if len(args) == 2 && args[0] == "help" {
		args = []string{args[1], "--help"}
	}
	if slices.Contains([]string{"help", "-h", "-help", "--help"}, args[0]) {
		listCommands(c.out)
		return 0
	}
	i := slices.IndexFunc(commands, func(cmd command) bool { return cmd.name == args[0] })
	if i < 0 {
		fmt.Fprintf(c.err, "maxexposure: there is no command %q\n\n", args[0])
		listCommands(c.err)
		return 2
	}
	cmd := commands[i]
	flags := flag.NewFlagSet(cmd.name, flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	act := cmd.define(flags)
	operands, err := parseAnywhere(flags, args[1:])
	if errors.Is(err, flag.ErrHelp) {
		fmt.Fprintf(c.out, "Usage: maxexposure %s %s\n\n%s.\n\n", cmd.name, cmd.arguments, cmd.summary)
		flags.SetOutput(c.out)
		flags.PrintDefaults()
		return 0
	}
	if err != nil {
		fmt.Fprintf(c.err, "maxexposure %s: %v\nSee maxexposure %s --help.\n", cmd.name, err, cmd.name)
		return 2
	}
	if err := act(ctx, c, operands); err != nil {
		fmt.Fprintf(c.err, "maxexposure %s: %v\n", cmd.name, err)
		return 1
	}
	return 0
}

// parseAnywhere lets flags come before and after the operands.
func parseAnywhere(flags *flag.FlagSet, args []string) (operands []string, err error) {
	for {
		if err := flags.Parse(args); err != nil {
			return nil, err
		}
		if flags.NArg() == 0 {
			return operands, nil
		}
		operands, args = append(operands, flags.Arg(0)), flags.Args()[1:]
	}
}

func listCommands(w io.Writer) {
	fmt.Fprint(w, "Usage: maxexposure COMMAND [flags]\n\n")
	for _, cmd := range commands {
		fmt.Fprintf(w, "  %-11s %s\n", cmd.name, cmd.summary)
	}
	fmt.Fprint(w, "\nSee maxexposure COMMAND --help for its flags. A FILE of - is standard input.\n")
}
