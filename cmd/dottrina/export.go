package main

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/export"
	"github.com/dottrina/dottrina/internal/search"
	"github.com/dottrina/dottrina/record"
)

func exportCommand(a *app) *cobra.Command {
	var format string
	q := index.Query{Limit: math.MaxInt32, EveryCopy: true}
	cmd := &cobra.Command{
		Use:   "export [QUERY]",
		Short: "Print all records, or those that match a query",
		Example: `  dottrina export > catalogo.jsonl
  dottrina export --to ris 'cita:art. 2043 c.c.' > danno.ris`,
		RunE: func(cmd *cobra.Command, args []string) error {
			out, err := export.NewWriter(a.stdout, format)
			if err != nil {
				return usageError(err)
			}
			if _, err := a.open(cmd.Context()); err != nil {
				return err
			}
			if err := search.UpdateLinks(cmd.Context(), a.store); err != nil {
				return err
			}
			if q.Text = strings.Join(args, " "); strings.TrimSpace(q.Text) != "" {
				err = a.exportMatches(cmd.Context(), q, out)
			} else {
				err = a.exportAll(cmd.Context(), out)
			}
			return cmp.Or(err, out.Close())
		},
	}
	cmd.SetFlagErrorFunc(explainExcludedWord)
	cmd.Flags().StringVar(&format, "to", "jsonl", "output `format`: "+export.Formats())
	cmd.Flags().BoolVar(&q.Literal, "no-expand", false, noExpandUsage)
	return cmd
}

func (a *app) exportAll(ctx context.Context, out *export.Writer) error {
	for after := int64(0); ; {
		page, err := a.store.Records(ctx, record.Filter{}, after, 1000)
		if err != nil || len(page) == 0 {
			return err
		}
		if err := writeLive(out, page); err != nil {
			return err
		}
		after = page[len(page)-1].Sequence
	}
}

func (a *app) exportMatches(ctx context.Context, q index.Query, out *export.Writer) error {
	results, err := search.Query(ctx, a.store, q)
	if err == nil && results.Total == 0 {
		fmt.Fprintf(a.stderr, "No record in %s matches the query.\n", a.dataDir)
	}
	for i := 0; i < len(results.Hits) && err == nil; i++ {
		err = out.Write(&results.Hits[i].Record)
	}
	return err
}

func writeLive(out *export.Writer, records []record.Record) error {
	for i := range records {
		if r := &records[i]; !r.Deleted {
			if err := out.Write(r); err != nil {
				return err
			}
		}
	}
	return nil
}
