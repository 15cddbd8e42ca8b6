package main

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/crawler"
	"github.com/dottrina/dottrina/internal/jobs"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

func describeCommand(a *app) *cobra.Command {
	var address string
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "describe FILE|URL",
		Short: "Print the record that a web page would get",
		Args:  cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			page, err := a.describe(cmd.Context(), args[0], address)
			if err != nil {
				return fmt.Errorf("describe %s: %w", args[0], err)
			}
			if page.Skipped != "" {
				fmt.Fprintln(a.stderr, "A crawl would skip this page:", page.Skipped)
			}
			if asJSON {
				return a.json().Encode(page.Record)
			}
			for _, v := range page.Record.DC {
				fmt.Fprintln(a.stdout, printable(statement(v)))
			}
			return nil
		},
	}
	cmd.Flags().StringVar(&address, "url", "", "the `address` that the file came from")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the record as JSON")
	return cmd
}

func (a *app) describe(ctx context.Context, target, address string) (crawler.Page, error) {
	planner, err := a.planner()
	if err != nil {
		return crawler.Page{}, err
	}
	c, err := planner.Crawler(store.Source{}, jobs.CrawlLimits{})
	if err != nil {
		return crawler.Page{}, err
	}
	if jobs.IsAddress(target) {
		return c.Fetch(ctx, target)
	}
	f, err := a.input(target)
	if err != nil {
		return crawler.Page{}, err
	}
	defer func() { _ = f.Close() }()
	data, err := io.ReadAll(f)
	if err != nil {
		return crawler.Page{}, err
	}
	return c.Describe(record.Original{Identifier: address, Data: data})
}

// statement writes one value as a line of a table.
func statement(v record.Value) string {
	line := fmt.Sprintf("%-13s %s", v.Term, strings.ReplaceAll(v.Text, "\n", " "))
	if v.Scheme != "" {
		line += " (" + string(v.Scheme) + ")"
	}
	if v.Automatic {
		line += " (automatic)"
	}
	return line
}
