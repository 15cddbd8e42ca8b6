package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/inference"
	"github.com/dottrina/dottrina/internal/store"
)

func factsLoadCommand(a *app) *cobra.Command {
	return a.changingFacts(&cobra.Command{
		Use:   "load FILE",
		Short: "Assert the facts of a file: all of them, or none",
		Long: `The file has one fact on each line, and comments after a #. It may be gzipped; "-" is standard
input. Facts that are already there stay as they are.`,
		Example: `  echo 'DescOf(d1, capitolo)' | dottrina facts load -`,
	}, "added", loadFacts)
}

func loadFacts(ctx context.Context, base inference.Base, file fact.File) (int, error) {
	_, added, err := base.Assert(ctx, nil, file.Facts)
	if clash, ok := errors.AsType[*store.KindError](err); ok {
		if line := file.Line(clash.Because); line > 0 {
			err = fmt.Errorf("%w (line %d)", err, line)
		}
		err = fmt.Errorf("line %d: %w; nothing was loaded", file.Line(clash.Fact), err)
	}
	return added, err
}

func factsRemoveCommand(a *app) *cobra.Command {
	return a.changingFacts(&cobra.Command{
		Use:     "remove FILE",
		Short:   "Retract the facts of a file, and with them all that followed",
		Example: "  dottrina facts list | grep -w d1 | dottrina facts remove -",
	}, "removed", func(ctx context.Context, base inference.Base, file fact.File) (int, error) {
		removed, _, err := base.Assert(ctx, file.Facts, nil)
		return removed, err
	})
}

// changingFacts makes a command read a file of facts, change the base with it, and count what was done.
func (a *app) changingFacts(
	cmd *cobra.Command, done string, change func(context.Context, inference.Base, fact.File) (int, error),
) *cobra.Command {
	asJSON := cmd.Flags().Bool("json", false, "print the counts as JSON")
	cmd.Args = cobra.ExactArgs(1)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		file, err := a.readFacts(args[0])
		if err != nil {
			return fmt.Errorf("%s: %w", args[0], err)
		}
		base, err := a.facts(cmd.Context())
		if err != nil {
			return err
		}
		changed, err := change(cmd.Context(), base, file)
		if err != nil {
			return fmt.Errorf("%s: %w", args[0], err)
		}
		read := len(file.Facts)
		if *asJSON {
			return a.json().Encode(map[string]int{"read": read, done: changed, "unchanged": read - changed})
		}
		a.say("Facts: %d read, %d %s, %d unchanged", read, changed, done, read-changed)
		return nil
	}
	return cmd
}

func (a *app) readFacts(name string) (fact.File, error) {
	in, err := a.input(name)
	if err != nil {
		return fact.File{}, err
	}
	defer func() { _ = in.Close() }()
	return fact.ReadFile(in)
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
