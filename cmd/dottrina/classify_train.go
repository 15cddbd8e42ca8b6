package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/classify"
)

func trainCommand(a *app) *cobra.Command {
	var out string
	var flags trainingFlags
	cmd := &cobra.Command{
		Use:   "train FILE|FOLDER... --out MODEL",
		Short: "Make a model from labelled texts",
		Long:  examplesHelp,
		Example: `  dottrina classify train examples.jsonl --out mine.model
  dottrina classify train --records --out catalogue.model`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := checkModelPath(out, args); err != nil {
				return usageError(err)
			}
			examples, err := a.examples(cmd.Context(), args, flags.records)
			if err != nil {
				return err
			}
			model, err := classify.Train(examples, flags.opts)
			if err != nil {
				return err
			}
			if err := saveModel(model, out); err != nil {
				return fmt.Errorf("cannot write %s: %w", out, err)
			}
			fmt.Fprintf(a.stdout, "%s: trained on %s of %s\n",
				out, plural(len(examples), "example"), printable(strings.Join(model.Labels(), ", ")))
			if flags.records && !slices.Contains(model.Labels(), classify.NonLegal) {
				fmt.Fprintln(a.stderr, "No example is non-legal, so this model takes every text for law. "+
					"To select records with it, add some, or harvest a catalogue with --select all.")
			}
			return nil
		},
	}
	cmd.Flags().StringVar(&out, "out", "", "the model `file` to write (required)")
	flags.register(cmd)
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
