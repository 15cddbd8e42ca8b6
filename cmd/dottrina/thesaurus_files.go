package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/curate"
	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

func thesaurusImportCommand(a *app) *cobra.Command {
	var name string
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "import FILE...",
		Short: "Add a thesaurus from SKOS, a spreadsheet or the DoGi classification",
		Long: `Import reads RDF/XML, Turtle, N-Triples, a table in CSV, and the DoGi tree and labels, gzipped or
not. "-" is standard input. Several files make one thesaurus.

A thesaurus of the same name is replaced; its edits and classifications stay. After an error,
nothing has changed.`,
		Example: `  dottrina thesaurus import eurovoc.rdf.gz
  dottrina thesaurus import classification-tree.json classification-labels.csv --name dogi`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			name = cmp.Or(name, thesaurus.NameOf(args[0]), "thesaurus")
			if err := thesaurus.CheckName(name); err != nil {
				return usageError(err)
			} else if name == thesaurus.BuiltinName && !cmd.Flags().Changed("name") {
				name += "-2" // only who asks for it replaces the built-in thesaurus
			}
			t, err := a.parseThesaurus(name, args)
			if err != nil {
				return fmt.Errorf("nothing was imported: %w", err)
			}
			base, err := a.facts(cmd.Context())
			if err == nil {
				err = curate.New(base.Store, base.Thesauri, base).Install(cmd.Context(), t)
			}
			if err != nil {
				return err
			}
			for _, note := range t.Notes {
				a.log.Warn(note)
			}
			if asJSON {
				return a.json().Encode(map[string]int{"concepts": len(t.Concepts), "triples": len(t.Triples)})
			}
			a.say("%s: %s, %s", name, plural(len(t.Concepts), "concept"), plural(len(t.Triples), "triple"))
			return nil
		},
	}
	cmd.Flags().StringVar(&name, "name", "", "the thesaurus's `name` (default: from the file's)")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the counts as JSON")
	return cmd
}

func (a *app) parseThesaurus(name string, paths []string) (*thesaurus.Imported, error) {
	var files []io.Reader
	for _, path := range paths {
		file, err := a.input(path)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		defer func() { _ = file.Close() }()
		files = append(files, file)
	}
	t, err := thesaurus.Parse(name, files...)
	if fault, ok := errors.AsType[thesaurus.FileError](err); ok {
		paths = paths[fault.Index:][:1]
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", strings.Join(paths, ", "), err)
	}
	return t, nil
}

func thesaurusExportCommand(a *app) *cobra.Command {
	var to string
	cmd := &cobra.Command{
		Use:   "export NAME",
		Short: "Print a thesaurus in SKOS, with its edits",
		Args:  cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if rdf.Syntax(to).MediaType() == "" {
				return usageError(fmt.Errorf("--to must be ttl, rdf or nt, not %q", to))
			}
			_, chosen, err := a.thesauriNamed(cmd.Context(), args)
			if err != nil {
				return err
			}
			return chosen[0].Export(a.stdout, rdf.Syntax(to))
		},
	}
	cmd.Flags().StringVar(&to, "to", "ttl", "`syntax`: ttl (Turtle), rdf (RDF/XML) or nt (N-Triples)")
	return cmd
}
