package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/inference"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

func factsCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "facts",
		Short: "Describe things in your own schemas, and ask structured questions",
		Long: `A fact is one line, such as DescOf(d1, capitolo). With s a schema, c a class, p a property,
d a description and i anything:

  SchCl(s, c)      s declares c          DescCl(d, s, c)     d has the class c
  SchPr(s, p)      s declares p          DescPr(d, s, p, i)  d gives p the value i
  Dom(s, p, c)     what has p is a c     DescOf(d, i)        d describes i
  Ran(s, p, c)     a value of p is a c   PartOf(i, j)        i is part of j
  IsaCl(s, c, c2)  c is under c2         ClInst(i, s, c)     i is a c (only in queries)
  IsaPr(s, p, p2)  p is under p2         PrInst(i, s, p, j)  i has p with the value j (only in queries)

The catalogue takes part as the schema dc, and each thesaurus as a schema of its own name.`,
	}
	cmd.AddCommand(factsLoadCommand(a), factsRemoveCommand(a), factsListCommand(a), factsQueryCommand(a),
		factsExportCommand(a))
	return cmd
}

// facts opens the editors' facts together with the catalogue.
func (a *app) facts(ctx context.Context) (inference.Base, error) {
	if _, err := a.open(ctx); err != nil {
		return inference.Base{}, err
	}
	return inference.Base{Store: a.store, Thesauri: thesaurus.NewLibrary(a.store)}, nil
}
