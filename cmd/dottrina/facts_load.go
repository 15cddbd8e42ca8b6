package main

import (
	"bufio"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/store"
)

func factsLoadCommand(a *app) *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "load FILE",
		Short: "Assert the facts of a file: all of them, or none",
		Long: `The file has one fact on each line, and comments after a #. It may be gzipped; "-" is standard
input. Facts that are already there stay as they are.`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			file, err := a.readFacts(args[0])
			if err != nil {
				return err
			}
			base, err := a.facts(cmd.Context())
			if err != nil {
				return err
			}
			_, added, err := base.Assert(cmd.Context(), nil, file.Facts)
			if clash, ok := errors.AsType[*store.KindError](err); ok {
				if line := file.Line(clash.Because); line > 0 {
					err = fmt.Errorf("%w (line %d)", err, line)
				}
				return fmt.Errorf("%s: line %d: %w; nothing was loaded", args[0], file.Line(clash.Fact), err)
			} else if err != nil {
				return err
			}
			return a.reportFacts(asJSON, "added", added, len(file.Facts))
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the counts as JSON")
	return cmd
}

func factsRemoveCommand(a *app) *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:     "remove FILE",
		Short:   "Retract the facts of a file, and with them all that followed",
		Example: "  dottrina facts list | grep -w d1 | dottrina facts remove -",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			file, err := a.readFacts(args[0])
			if err != nil {
				return err
			}
			base, err := a.facts(cmd.Context())
			if err != nil {
				return err
			}
			removed, _, err := base.Assert(cmd.Context(), file.Facts, nil)
			if err != nil {
				return err
			}
			return a.reportFacts(asJSON, "removed", removed, len(file.Facts))
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the counts as JSON")
	return cmd
}

func (a *app) readFacts(name string) (file fact.File, err error) {
	in, err := a.input(name)
	if err == nil {
		defer func() { _ = in.Close() }()
		file, err = fact.ReadFile(in)
	}
	if err != nil {
		return file, fmt.Errorf("%s: %w", name, err)
	}
	return file, nil
}

func (a *app) reportFacts(asJSON bool, done string, changed, read int) error {
	if asJSON {
		return a.json().Encode(map[string]int{"read": read, done: changed, "unchanged": read - changed})
	}
	_, err := fmt.Fprintf(a.stdout, "Facts: %d read, %d %s, %d unchanged\n", read, changed, done, read-changed)
	return err
}

func factsListCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:   "list",
		Short: "Print the asserted facts, as load reads them",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			base, err := a.facts(cmd.Context())
			if err != nil {
				return err
			}
			out := bufio.NewWriter(a.stdout)
			for _, p := range fact.Predicates() {
				facts, err := base.Store.Assertions(cmd.Context(), p.Of())
				if err != nil {
					return err
				}
				for _, f := range facts {
					fmt.Fprintln(out, f)
				}
			}
			return out.Flush()
		},
	}
}
