package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/linked"
	"github.com/dottrina/dottrina/internal/rdf"
)

func factsExportCommand(a *app) *cobra.Command {
	var syntax string
	cmd := &cobra.Command{
		Use:   "export",
		Short: "Write the whole catalogue as RDF",
		Long: `Export writes the records, the editors' facts, the thesauri and the acts to standard output.
It holds only what was asserted: "facts query --sparql" prints queries that infer the rest.

URIs are under site.base_url, or else URNs.`,
		Example: `  dottrina facts export > catalogue.ttl
  dottrina facts export --to nt | gzip > catalogue.nt.gz`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if err := config.OneOf(syntax, string(rdf.Turtle), string(rdf.NTriples)); err != nil {
				return usageError(fmt.Errorf("--to: %w", err))
			}
			catalogue, err := a.linkedCatalogue(cmd.Context())
			if err != nil {
				return err
			}
			return catalogue.Export(cmd.Context(), a.stdout, rdf.Syntax(syntax))
		},
	}
	cmd.Flags().StringVar(&syntax, "to", string(rdf.Turtle), "the `syntax`: ttl (Turtle) or nt (N-Triples)")
	return cmd
}

func (a *app) linkedCatalogue(ctx context.Context) (linked.Catalogue, error) {
	base, err := a.facts(ctx)
	if err != nil {
		return linked.Catalogue{}, err
	}
	settings, err := a.settings()
	return linked.Catalogue{Base: base, Names: linked.NewNames(settings, a.store.Domain())}, err
}

func (a *app) linkedNames(ctx context.Context) (linked.Names, error) {
	catalogue, err := a.linkedCatalogue(ctx)
	if err != nil {
		return linked.Names{}, err
	}
	thesauri, err := catalogue.Thesauri.Current(ctx)
	if err != nil {
		return linked.Names{}, fmt.Errorf("reading the thesauri: %w", err)
	}
	return catalogue.Names.With(thesauri), nil
}

// printSPARQL translates a query, and does not run it.
func (a *app) printSPARQL(ctx context.Context, q fact.Query, asJSON bool) error {
	names, err := a.linkedNames(ctx)
	if err != nil {
		return err
	}
	text := names.SPARQL(q)
	if asJSON {
		return a.json().Encode(map[string]string{"sparql": text})
	}
	_, err = fmt.Fprint(a.stdout, text)
	return err
}
