package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/classify"
	"github.com/dottrina/dottrina/internal/ingest"
)

const examplesHelp = `A FILE is JSON Lines, gzipped or not, with "text" and "label", and
optionally "id" and "source". "-" is standard input. A FOLDER holds a folder for each label, with
text, Markdown or HTML files. --records adds the stored records that a cataloguer has classed.`

// trainingFlags are those that train and eval share.
type trainingFlags struct {
	opts    classify.Options
	records bool
}

func (f *trainingFlags) register(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.records, "records", false, "use the stored records that have a DoGi or Dewey class")
	cmd.Flags().BoolVar(&f.opts.NoLexicon, "no-lexicon", false,
		"learn from the examples alone, without the built-in lexicon of the law")
	cmd.Flags().BoolVar(&f.opts.Paper, "paper", false,
		"use the ITTIG paper's method: cosine-normalised term frequencies, no stemming or stop list")
}

func (a *app) examples(ctx context.Context, names []string, records bool) ([]classify.Example, error) {
	if len(names) == 0 && !records {
		return nil, usageError(errors.New("name a file or a folder of examples, or give --records"))
	}
	var all []classify.Example
	if records {
		var err error
		if all, err = a.recordExamples(ctx); err != nil {
			return nil, err
		}
	}
	for _, name := range names {
		examples, err := a.namedExamples(name)
		if err != nil {
			return nil, err
		}
		if len(examples) == 0 {
			return nil, fmt.Errorf("%s has no examples", name)
		}
		all = append(all, examples...)
	}
	return all, nil
}

func (a *app) namedExamples(name string) ([]classify.Example, error) {
	if info, err := os.Stat(name); name == "-" || err != nil || !info.IsDir() {
		return readInput(a, name, classify.ReadExamples)
	}
	return ingest.FolderExamples(name, func(path, reason string) {
		fmt.Fprintln(a.stderr, printable("Skipped "+path+": "+reason))
	})
}

func (a *app) recordExamples(ctx context.Context) ([]classify.Example, error) {
	settings, err := a.open(ctx)
	if err != nil {
		return nil, err
	}
	examples, err := ingest.RecordExamples(ctx, a.store, settings.Selection.Dewey)
	if err == nil && len(examples) == 0 {
		err = fmt.Errorf("no record in %s has a DoGi or Dewey class: harvest or import some, or check --data",
			a.dataDir)
	}
	return examples, err
}
