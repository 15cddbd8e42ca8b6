package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/bookindex"
	"github.com/dottrina/dottrina/internal/indexing"
)

func indexRuleCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{Use: "rule", Short: "Correct the indexes of a profile"}
	cmd.AddCommand(&cobra.Command{
		Use:   "add PROFILE OPERATION CONCEPT [NAME|CONCEPT]",
		Short: "Add a rule: rename, promote, move, copy, exclude or prune",
		Example: `  dottrina thesaurus index rule add foro promote "responsabilità civile"
  dottrina thesaurus index rule add foro rename eurovoc/523 "Diritto privato"
  dottrina thesaurus index rule add foro copy locazione proprietà`,
		Args: cobra.RangeArgs(3, 4),
		RunE: a.withIndexer(addIndexRule),
	}, indexRuleListCommand(a), &cobra.Command{
		Use:   "remove PROFILE NUMBER",
		Short: "Take a rule away",
		Args:  cobra.ExactArgs(2),
		RunE: a.withIndexer(func(ctx context.Context, x *indexing.Indexer, args []string) error {
			p, err := x.Profile(ctx, args[0])
			if err != nil {
				return err
			}
			n, _ := strconv.Atoi(args[1]) // no rule has the number 0
			if n < 1 || n > len(p.Rules) {
				return fmt.Errorf("%w: %s", indexing.ErrNoRule, args[1])
			}
			return x.RemoveRule(ctx, args[0], p.Rules[n-1])
		}),
	})
	return cmd
}

func addIndexRule(ctx context.Context, x *indexing.Indexer, args []string) error {
	r := bookindex.Rule{Op: bookindex.Op(args[1]), Concept: args[2]}
	switch {
	case !slices.Contains(bookindex.Ops(), r.Op):
		return usageError(errors.New("the operation must be rename, promote, move, copy, exclude or prune"))
	case (len(args) == 4) != (r.Op == bookindex.Rename || r.Op.HasTarget()):
		return usageError(errors.New("rename takes a name, move and copy a second concept, the rest neither"))
	case len(args) == 4:
		r.Term, r.Under = args[3], args[3]
	}
	if err := x.AddRule(ctx, args[0], r); err != nil {
		return fmt.Errorf("the rule was not added: %w", err)
	}
	return nil
}

func indexRuleListCommand(a *app) *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "list PROFILE",
		Short: "List the rules, and say which no longer apply",
		Args:  cobra.ExactArgs(1),
		RunE: a.withIndexer(func(ctx context.Context, x *indexing.Indexer, args []string) error {
			p, err := x.Profile(ctx, args[0])
			if err != nil {
				return err
			}
			rules, err := x.Rules(ctx, p)
			if err == nil && asJSON {
				return a.json().Encode(map[string][]indexing.Rule{"rules": rules})
			}
			for _, r := range rules {
				line := fmt.Sprintf("%d. %s %s", r.Number, r.Op, r.ConceptName)
				if to := r.Term + r.UnderName; to != "" {
					line += " → " + to
				}
				if r.Lapsed != "" {
					line += " (no longer applies: " + r.Lapsed.Error() + ")"
				}
				fmt.Fprintln(a.stdout, printable(line))
			}
			return err
		}),
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the rules as JSON")
	return cmd
}
