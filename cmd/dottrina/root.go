package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/ingest"
)

func rootCommand(a *app) *cobra.Command {
	root := &cobra.Command{
		Use:   "dottrina",
		Short: "A single point of access to Italian legal literature",
		Long: `Dottrina harvests library catalogues and journal databases, crawls the legal web, describes
everything in Dublin Core, and serves it in a search portal and over OAI-PMH.

Start with "dottrina demo".

Exit status: 0 done, 1 failed, 2 wrong usage, 3 done but some records were rejected.`,
		Version:       buildVersion(),
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	flags := root.PersistentFlags()
	flags.StringVar(&a.dataDir, "data", cmp.Or(os.Getenv("DOTTRINA_DATA"), "dottrina-data"),
		"data `folder`; DOTTRINA_DATA sets the default")
	flags.StringVar(&a.settingsFile, "config", "", "settings `file` (default dottrina.toml, if present)")
	a.addLogFlags(root)
	root.AddCommand(
		initCommand(a), backupCommand(a), restoreCommand(a),
		demoCommand(a), serveCommand(a),
		harvestCommand(a), importCommand(a), crawlCommand(a), remapCommand(a), sourceCommand(a),
		searchCommand(a), exportCommand(a), convertCommand(a), describeCommand(a), mappingCommand(a),
		classifyCommand(a),
		checkCommand(a), citeCommand(a), relationCommand(a), actCommand(a), thesaurusCommand(a),
		factsCommand(a), dossierCommand(a), userCommand(a), linksCommand(a),
		statusCommand(a), reindexCommand(a), versionCommand(a),
	)
	return root
}

// Exit statuses other than 0.
const (
	exitFailed   = 1
	exitUsage    = 2
	exitRejected = 3
)

// An exitError is an error with its exit status.
type exitError struct {
	error
	status int
}

func (e exitError) Unwrap() error { return e.error }

// usageError marks a mistake in the command line.
func usageError(err error) error { return exitError{err, exitUsage} }

// run runs a command line and returns its exit status.
func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := newApp(stdin, stdout, stderr)
	defer a.close()
	root := rootCommand(a)
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	markFailures(root)

	cmd, err := root.ExecuteContextC(ctx)
	if err == nil {
		return 0
	}
	a.complain(err)
	if e, ok := errors.AsType[exitError](err); ok && e.status != exitUsage {
		return e.status
	}
	fmt.Fprintf(a.stderr, "Run \"%s --help\" for usage.\n", cmd.CommandPath())
	return exitUsage
}

// markFailures gives a status to the errors of the commands themselves. What is left without
// one is about usage.
func markFailures(cmd *cobra.Command) {
	if action := cmd.RunE; action != nil {
		cmd.RunE = func(cmd *cobra.Command, args []string) error {
			err := action(cmd, args)
			_, marked := errors.AsType[exitError](err)
			_, misused := errors.AsType[*ingest.OptionError](err)
			if err == nil || marked || misused {
				return err
			}
			return exitError{err, exitFailed}
		}
	} else if cmd.HasParent() {
		// Left to cobra, a group answers an unknown subcommand with its help and success.
		cmd.Args = cobra.NoArgs
		cmd.RunE = func(cmd *cobra.Command, _ []string) error { return cmd.Help() }
	}
	for _, child := range cmd.Commands() {
		markFailures(child)
	}
}
