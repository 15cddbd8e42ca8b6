package main

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/inference"
)

// A question is the flags of "facts query".
type question struct {
	limits   inference.Limits
	asURIs   bool
	asJSON   bool
	asSPARQL bool
}

func factsQueryCommand(a *app) *cobra.Command {
	var how question
	cmd := &cobra.Command{
		Use:   "query QUERY",
		Short: "Answer a query, with all that follows from the facts and the catalogue",
		Long: `A query is atoms joined by commas, in alternatives parted by "|". A ?variable may stand in any
place. The answer leaves out those that start with ?_ or are named after "exists". With no variable
left, it is yes or no. "dottrina facts --help" lists the predicates.`,
		Example: `  dottrina facts query 'PartOf(?x, volume), PrInst(?x, s, tipo, "Nota a sentenza")'
  dottrina facts query 'ClInst(?x, dc, issue), PrInst(?x, dc, references, "art. 2043 c.c.")' --json`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if how.limits.Rows < 1 || how.limits.Time <= 0 {
				return usageError(errors.New("--limit and --timeout must be above zero"))
			}
			q, err := fact.ParseQuery(args[0])
			if err != nil {
				return usageError(err)
			}
			if how.asSPARQL {
				return a.printSPARQL(cmd.Context(), q, how.asJSON)
			}
			return a.ask(cmd.Context(), q, how)
		},
	}
	flags := cmd.Flags()
	flags.BoolVar(&how.asJSON, "json", false, "print the answer as JSON")
	flags.BoolVar(&how.asURIs, "uris", false, "give URIs in place of short names")
	flags.BoolVar(&how.asSPARQL, "sparql", false, "only print the query in SPARQL, for the export")
	flags.IntVar(&how.limits.Rows, "limit", inference.DefaultRows, "the most `rows` to give")
	flags.DurationVar(&how.limits.Time, "timeout", inference.DefaultTime, "how long the query may take")
	return cmd
}

func (a *app) ask(ctx context.Context, q fact.Query, how question) error {
	base, err := a.facts(ctx)
	if err != nil {
		return err
	}
	answer, err := base.Ask(ctx, q, how.limits)
	if errors.Is(err, inference.ErrTime) {
		return fmt.Errorf("%w, or raise --timeout", err)
	} else if err != nil {
		return err
	}
	for _, name := range answer.Unknown {
		fmt.Fprintf(a.stderr, "%s is not a known schema, class or property, or it fits several concepts.\n",
			printable(name.String()))
	}
	if how.asURIs {
		names, err := a.linkedNames(ctx)
		if err != nil {
			return err
		}
		answer = names.Answer(q, answer)
	}
	if how.asJSON {
		return a.json().Encode(answer.Report())
	}
	return a.printAnswer(answer)
}

func (a *app) printAnswer(answer inference.Answer) error {
	out := tabwriter.NewWriter(a.stdout, 0, 0, 2, ' ', 0)
	switch yesOrNo := len(answer.Variables) == 0; {
	case yesOrNo && len(answer.Rows) > 0:
		fmt.Fprintln(out, "yes")
	case yesOrNo:
		fmt.Fprintln(out, "no")
	case len(answer.Rows) == 0:
		fmt.Fprintln(a.stderr, "Nothing matches.")
	default:
		for _, row := range answer.Table() {
			for i := range row {
				row[i] = strings.ReplaceAll(printable(row[i]), "\n", " ")
			}
			fmt.Fprintln(out, strings.Join(row, "\t"))
		}
	}
	err := out.Flush()
	if answer.Truncated {
		fmt.Fprintf(a.stderr, "There are more than these %d rows: raise --limit.\n", len(answer.Rows))
	}
	return err
}
