package main

import (
	"io"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/dottrina/dottrina/internal/compat"
)

func TestSurfaceOfCommands(t *testing.T) {
	t.Setenv("DOTTRINA_DATA", "")
	root := rootCommand(newApp(nil, io.Discard, io.Discard))
	root.InitDefaultCompletionCmd()
	root.InitDefaultVersionFlag()
	compat.WantSurface(t, "commands", surfaceOf(root))
}

// surfaceOf lists a command, its flags with their types and defaults, and the commands under it.
func surfaceOf(cmd *cobra.Command) []string {
	path := cmd.CommandPath()
	lines := []string{path}
	for _, alias := range cmd.Aliases {
		lines = append(lines, strings.TrimSuffix(path, cmd.Name())+alias)
	}
	cmd.LocalFlags().VisitAll(func(f *pflag.Flag) {
		line := path + " --" + f.Name + " " + f.Value.Type()
		switch f.DefValue {
		case "", "false", "0", "0s", "[]":
		default:
			line += " = " + f.DefValue
		}
		if lines = append(lines, line); f.Shorthand != "" {
			lines = append(lines, path+" -"+f.Shorthand+" for --"+f.Name)
		}
	})
	for _, child := range cmd.Commands() {
		lines = append(lines, surfaceOf(child)...)
	}
	return lines
}
