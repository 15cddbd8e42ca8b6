package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/classify"
)

const (
	examplesHelp = `Each FILE is JSON Lines, gzipped or not, with "text" and "label", and optionally "id" and
"source". "-" is standard input.`
	noLexiconUsage = "learn from the examples alone, without the built-in lexicon of the law"
)

func trainCommand(a *app) *cobra.Command {
	var out string
	var opts classify.Options
	cmd := &cobra.Command{
		Use:     "train FILE... --out MODEL",
		Short:   "Make a model from labelled texts",
		Long:    examplesHelp,
		Example: `  dottrina classify train examples.jsonl --out mine.model`,
		Args:    cobra.MinimumNArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			if err := checkModelPath(out, args); err != nil {
				return usageError(err)
			}
			examples, err := a.examples(args)
			if err != nil {
				return err
			}
			model, err := classify.Train(examples, opts)
			if err != nil {
				return err
			}
			if err := saveModel(model, out); err != nil {
				return fmt.Errorf("cannot write %s: %w", out, err)
			}
			fmt.Fprintf(a.stdout, "%s: trained on %s of %s\n",
				out, plural(len(examples), "example"), printable(strings.Join(model.Labels(), ", ")))
			return nil
		},
	}
	cmd.Flags().StringVar(&out, "out", "", "the model `file` to write (required)")
	cmd.Flags().BoolVar(&opts.NoLexicon, "no-lexicon", false, noLexiconUsage)
	return cmd
}

func checkModelPath(out string, inputs []string) error {
	if out == "" || out == "-" {
		return errors.New("name the model file to write with --out")
	}
	target, err := os.Stat(out)
	if err == nil && !target.Mode().IsRegular() {
		return fmt.Errorf("--out %s is not a regular file: name one", out)
	}
	for _, name := range inputs {
		if input, err := os.Stat(name); err == nil && os.SameFile(input, target) {
			return fmt.Errorf("--out %s would overwrite the examples: name another file", out)
		}
	}
	return nil
}

// saveModel replaces the file in one step: a harvest may be about to read it, and a failure
// must leave the old model whole.
func saveModel(model *classify.Model, path string) error {
	f, err := os.CreateTemp(filepath.Dir(path), ".model-*")
	if err != nil {
		return errors.Unwrap(err) // without the name of the temporary file
	}
	defer func() { _ = os.Remove(f.Name()) }()
	if err := cmp.Or(model.Save(f), f.Chmod(0o644), f.Sync(), f.Close()); err != nil {
		return err
	}
	return os.Rename(f.Name(), path)
}

func (a *app) examples(names []string) ([]classify.Example, error) {
	var all []classify.Example
	for _, name := range names {
		examples, err := readInput(a, name, classify.ReadExamples)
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

// readInput reads a file that the user named, and names it in any error.
func readInput[T any](a *app, name string, read func(io.Reader) (T, error)) (value T, err error) {
	f, err := a.input(name)
	if err == nil {
		value, err = read(f)
		_ = f.Close()
	}
	if err != nil {
		return value, fmt.Errorf("%s: %w", name, err)
	}
	return value, nil
}
