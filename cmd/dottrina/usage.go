package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
)

// helpTemplate opens with what a command does, which cobra's own leaves out if there is more to say.
const helpTemplate = "{{.Short}}.\n\n{{with .Long}}{{trimTrailingWhitespaces .}}\n\n{{end}}{{.UsageString}}"

// addHelpCommands adds cobra's own commands early, so that they are held to the rules of the rest.
func addHelpCommands(root *cobra.Command) {
	root.InitDefaultCompletionCmd()
	root.InitDefaultHelpCmd()
	for _, cmd := range root.Commands() {
		switch cmd.Name() {
		case "completion":
			cmd.Short = "Print the completion script for bash, zsh, fish or PowerShell"
			cmd.Long = `"dottrina completion SHELL --help" says where the script goes.`
		case "help":
			cmd.Short, cmd.Long = "Explain a command", ""
			// Left to cobra, help on a command that does not exist is a success.
			cmd.PreRunE = func(_ *cobra.Command, args []string) error {
				found, rest, _ := root.Find(args)
				if len(rest) > 0 && found.HasSubCommands() {
					return unknownCommand(found, rest[0])
				}
				return nil
			}
		}
	}
}

// explainMisuse makes a command answer the wrong arguments with what it takes.
func explainMisuse(cmd *cobra.Command) {
	switch count := cmd.Args; {
	case !cmd.HasParent(): // cobra suggests a command by itself
	case cmd.HasSubCommands() && cmd.Use == cmd.Name():
		// Left to cobra, a group answers an unknown subcommand with its help and success.
		if !cmd.Runnable() {
			cmd.RunE = func(cmd *cobra.Command, _ []string) error { return cmd.Help() }
		}
		cmd.Args = func(cmd *cobra.Command, args []string) error {
			if len(args) > 0 {
				return unknownCommand(cmd, args[0])
			}
			return nil
		}
		// After a misspelt subcommand, its flags are unknown too.
		cmd.SetFlagErrorFunc(func(failed *cobra.Command, err error) error {
			if failed == cmd {
				return cmp.Or(cmd.Args(cmd, cmd.Flags().Args()), err)
			}
			return err
		})
	case count != nil:
		cmd.Args = func(cmd *cobra.Command, args []string) error {
			if count(cmd, args) == nil {
				return nil
			}
			return wrongCount(cmd, args, len(args) > 1 && count(cmd, args[:1]) == nil)
		}
	}
}

func unknownCommand(parent *cobra.Command, name string) error {
	parent.SuggestionsMinimumDistance = 2
	var hint string
	if similar := parent.SuggestionsFor(name); len(similar) > 0 && name != "" {
		hint = "; did you mean " + strings.Join(similar, " or ") + "?"
	}
	return fmt.Errorf("unknown command %q for %q%s", name, parent.CommandPath(), hint)
}

func wrongCount(cmd *cobra.Command, args []string, oneWouldDo bool) error {
	var given []string
	for _, arg := range args {
		given = append(given, strconv.Quote(arg))
	}
	var hint string
	if oneWouldDo {
		hint = "; put quotes around words that belong together"
	}
	_, takes, _ := strings.Cut(cmd.Use, " ")
	return fmt.Errorf("%s takes %s, but was given %s%s", commandName(cmd),
		cmp.Or(takes, "no argument"), cmp.Or(strings.Join(given, " "), "nothing"), hint)
}

// commandName is what follows "dottrina", such as "act import".
func commandName(cmd *cobra.Command) string {
	return strings.TrimPrefix(cmd.CommandPath(), cmd.Root().Name()+" ")
}

// expandWildcards lets a command that reads many files take *.mrc, which the shells of Windows
// pass on as it is.
func expandWildcards(cmd *cobra.Command) {
	action := cmd.RunE
	if !strings.Contains(cmd.Use, "FILE...") && !strings.Contains(cmd.Use, "FILE|FOLDER...") {
		return
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		var names []string
		for _, arg := range args {
			matches, _ := filepath.Glob(arg)
			if _, err := os.Stat(arg); err == nil || len(matches) == 0 {
				matches = []string{arg}
			}
			names = append(names, matches...)
		}
		return action(cmd, names)
	}
}
