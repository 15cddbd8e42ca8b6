package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/ingest"
)

// Help lists commands in the order in which they are added: the ones to start with come first.
func init() { cobra.EnableCommandSorting = false }

func rootCommand(a *app) *cobra.Command {
	root := &cobra.Command{
		Use:   "dottrina",
		Short: "A single point of access to Italian legal literature",
		Long: `Dottrina harvests library catalogues and journal databases, crawls the legal web, describes
everything in Dublin Core, and serves it in a search portal and over OAI-PMH.

No command needs a settings file. Results go to standard output, and progress to standard error.
Exit status: 0 done, 1 failed, 2 wrong usage, 3 done but some records were rejected.`,
		Example: `  dottrina demo                 # try it on sample sources, at http://127.0.0.1:8080/
  dottrina import export.mrc    # add the law books of your catalogue
  dottrina search danno biologico
  dottrina serve`,
		Version:       buildVersion(),
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	root.SetVersionTemplate(versionLine())
	root.SetHelpTemplate(helpTemplate)
	flags := root.PersistentFlags()
	flags.StringVar(&a.dataDir, "data", cmp.Or(os.Getenv("DOTTRINA_DATA"), "dottrina-data"),
		"data `folder`, which DOTTRINA_DATA may also name")
	flags.StringVar(&a.settingsFile, "config", "", "settings `file` (default dottrina.toml, if present)")
	_ = root.MarkPersistentFlagDirname("data") // both flags are there
	_ = root.MarkPersistentFlagFilename("config", "toml")
	a.addLogFlags(root)

	group := func(title string, commands ...*cobra.Command) {
		root.AddGroup(&cobra.Group{ID: title, Title: title + ":"})
		for _, cmd := range commands {
			cmd.GroupID = title
		}
		root.AddCommand(commands...)
	}
	group("Run the portal", demoCommand(a), serveCommand(a))
	group("Collect records",
		importCommand(a), harvestCommand(a), crawlCommand(a), sourceCommand(a), statusCommand(a), remapCommand(a))
	group("Try a source first", checkCommand(a), convertCommand(a), describeCommand(a), mappingCommand(a))
	group("Find and take away", searchCommand(a), exportCommand(a), dossierCommand(a))
	group("Laws, subjects and relations",
		actCommand(a), citeCommand(a), thesaurusCommand(a), classifyCommand(a),
		relationCommand(a), factsCommand(a))
	group("Look after an installation",
		initCommand(a), userCommand(a), backupCommand(a), restoreCommand(a), reindexCommand(a), linksCommand(a))
	root.AddCommand(versionCommand(a), manCommand(a))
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
	addHelpCommands(root)
	for _, cmd := range commandTree(root) {
		markFailures(cmd)
		explainMisuse(cmd)
		if runtime.GOOS == "windows" {
			expandWildcards(cmd)
		}
	}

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

// commandTree lists a command and then those under it, in the order of the help.
func commandTree(root *cobra.Command) []*cobra.Command {
	tree := []*cobra.Command{root}
	for _, child := range root.Commands() {
		tree = append(tree, commandTree(child)...)
	}
	return tree
}

// markFailures gives a status to the errors of a command itself. What is left without one is
// about usage.
func markFailures(cmd *cobra.Command) {
	action := cmd.RunE
	if action == nil {
		return
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		err := action(cmd, args)
		_, marked := errors.AsType[exitError](err)
		_, misused := errors.AsType[*ingest.OptionError](err)
		if err == nil || marked || misused {
			return err
		}
		return exitError{err, exitFailed}
	}
}
