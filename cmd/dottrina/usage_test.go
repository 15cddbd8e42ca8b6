package main

import (
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
)

func allCommands() []*cobra.Command {
	return commandTree(rootCommand(newApp(nil, io.Discard, io.Discard)))
}

func TestMisuseIsExplained(t *testing.T) {
	in := newInstance(t)
	for args, want := range map[string]string{
		"serach x":             "Did you mean this?\n search",
		"act imprt x --urn y":  `unknown command "imprt" for "dottrina act"; did you mean import?`,
		"help nothing":         `unknown command "nothing" for "dottrina"`,
		"help act nothing":     `unknown command "nothing" for "dottrina act"`,
		"completion tcsh":      `unknown command "tcsh" for "dottrina completion"`,
		"backup":               "backup takes FILE, but was given nothing",
		"version now":          `version takes no argument, but was given "now"`,
		"act show l. 241/1990": `act show takes URN, but was given "l." "241/1990"; put quotes`,
	} {
		stdout, stderr := in.run(exitUsage, strings.Fields(args)...)
		if wantText(t, stderr, want, "--help"); stdout != "" {
			t.Errorf("%s printed %q", args, stdout)
		}
	}
}

func TestHelpOpensWithWhatACommandDoes(t *testing.T) {
	in := newInstance(t)
	for _, cmd := range allCommands() {
		help, _ := in.run(0, append(strings.Fields(cmd.CommandPath())[1:], "--help")...)
		if !strings.HasPrefix(help, cmd.Short+".\n\n"+cmd.Long) || !strings.Contains(help, "Usage:") {
			t.Errorf("the help of %s is\n%s", cmd.CommandPath(), help)
		}
	}
}

func TestVersionIsTheSameBothWays(t *testing.T) {
	in := newInstance(t)
	command, _ := in.run(0, "version")
	if flag, _ := in.run(0, "--version"); flag != command || !strings.HasPrefix(flag, "dottrina "+buildVersion()+" (go") {
		t.Errorf("--version prints %q, and version %q", flag, command)
	}
}

func TestExamplesUseRealCommandsAndFlags(t *testing.T) {
	commands := allCommands()
	calls, flags := regexp.MustCompile(`dottrina ((?:[^|#\n\\]|\\\n)*)`), regexp.MustCompile(` --([a-z][a-z-]*)`)
	for _, cmd := range commands {
		for _, call := range calls.FindAllStringSubmatch(cmd.Example, -1) {
			called, _, err := commands[0].Find(strings.Fields(call[1]))
			if err != nil || !called.Runnable() {
				t.Errorf("%s: no command runs %q", cmd.CommandPath(), call[0])
			}
			for _, flag := range flags.FindAllStringSubmatch(call[1], -1) {
				if called.Flag(flag[1]) == nil && flag[1] != "help" {
					t.Errorf("%s: there is no%s in %q", cmd.CommandPath(), flag[0], call[0])
				}
			}
		}
	}
}

func TestWildcardsAreExpandedOnlyForFiles(t *testing.T) {
	in := newInstance(t)
	a, b, odd := in.file("a.mrc", ""), in.file("b.mrc", ""), in.file("[ab].xml", "")
	in.file("a.xml", "")
	all, none := filepath.Join(in.dir, "*.mrc"), filepath.Join(in.dir, "*.csv")
	given := []string{all, none, odd, "-"}
	for use, want := range map[string][]string{"import FILE...": {a, b, none, odd, "-"}, "search QUERY": given} {
		var got []string
		cmd := &cobra.Command{Use: use, RunE: func(_ *cobra.Command, args []string) error { got = args; return nil }}
		expandWildcards(cmd)
		if err := cmd.RunE(cmd, given); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: got %q, %v; want %q", use, got, err, want)
		}
	}
}
