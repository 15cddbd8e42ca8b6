package main

import (
	"bufio"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/crawler"
	"github.com/dottrina/dottrina/internal/jobs"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/webpage"
	"github.com/dottrina/dottrina/record"
)

func describeCommand(a *app) *cobra.Command {
	var address string
	var asJSON, asHTML bool
	cmd := &cobra.Command{
		Use:   "describe FILE|URL",
		Short: "Print the record that a web page or a PDF would get",
		Long:  `Describe reads one page or PDF as a crawl would, and stores nothing. "-" is standard input.`,
		Example: `  dottrina describe https://rivista.example.org/nota
  dottrina describe nota.html --url https://rivista.example.org/nota --html > nota-dc.html`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			page, source, err := a.describe(cmd.Context(), args[0], address)
			if err != nil {
				return fmt.Errorf("describe %s: %w", args[0], err)
			}
			if page.Skipped != "" {
				fmt.Fprintln(a.stderr, "A crawl would skip this page:", page.Skipped)
			}
			if asHTML {
				annotated, err := webpage.Annotate(source, page.Record.DC)
				if err != nil {
					return fmt.Errorf("describe %s: %w", args[0], err)
				}
				_, err = a.stdout.Write(annotated)
				return err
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
	cmd.Flags().BoolVar(&asHTML, "html", false, "print the page with the record added as DC meta tags")
	cmd.MarkFlagsMutuallyExclusive("json", "html")
	return cmd
}

// describe returns the page's record, and its bytes as a file would hold them.
func (a *app) describe(ctx context.Context, target, address string) (crawler.Page, []byte, error) {
	if _, err := a.openForModel(ctx); err != nil {
		return crawler.Page{}, nil, err
	}
	planner, err := a.planner()
	if err != nil {
		return crawler.Page{}, nil, err
	}
	c, err := planner.Crawler(store.Source{}, jobs.CrawlLimits{})
	if err != nil {
		return crawler.Page{}, nil, err
	}
	if jobs.IsAddress(target) {
		page, err := c.Fetch(ctx, target)
		if err == nil && len(page.Record.DC) == 0 {
			err = fmt.Errorf("the page was not read: %s", page.Skipped)
		}
		return page, webpage.MarkUTF8(page.Original.Data), err
	}
	data, err := a.readDocument(target)
	if err != nil {
		return crawler.Page{}, nil, err
	}
	page, err := c.Describe(record.Original{Identifier: address, Data: data})
	return page, data, err
}

// readDocument reads a whole file, and inflates it if it is gzipped.
func (a *app) readDocument(name string) ([]byte, error) {
	const maxMiB = 100
	f, err := a.input(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	buffered := bufio.NewReader(f)
	var r io.Reader = buffered
	if magic, _ := buffered.Peek(2); string(magic) == "\x1f\x8b" {
		if r, err = gzip.NewReader(buffered); err != nil {
			return nil, fmt.Errorf("inflating it: %w", err)
		}
	}
	data, err := io.ReadAll(io.LimitReader(r, maxMiB<<20+1))
	switch {
	case err != nil:
		return nil, fmt.Errorf("reading it: %w", err)
	case len(data) == 0:
		return nil, errors.New("it is empty")
	case len(data) > maxMiB<<20:
		return nil, fmt.Errorf("it is larger than the limit of %d MiB", maxMiB)
	}
	return data, nil
}

// statement writes one value as a line of a table.
func statement(v record.Value) string {
	line := fmt.Sprintf("%-21s %s", v.Term, strings.ReplaceAll(v.Text, "\n", " "))
	if v.Scheme != "" {
		line += " (" + string(v.Scheme) + ")"
	}
	if v.Automatic {
		line += " (automatic)"
	}
	return line
}
