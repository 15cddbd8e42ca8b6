package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/search"
	"github.com/dottrina/dottrina/internal/statute"
	"github.com/dottrina/dottrina/internal/structure"
)

func actImportCommand(a *app) *cobra.Command {
	var o statute.Options
	var flags jobFlags
	cmd := &cobra.Command{
		Use:   "import FILE...",
		Short: "Add the texts of acts, and find their citations and amendments",
		Long: `Import reads Akoma Ntoso, NIR XML, HTML, Markdown and plain text, gzipped or not. "-" is standard
input. Acts may come in any order.

Texts of one act for different days are kept side by side. Another text for the same day replaces
the first, but files that hold one article each are put together.`,
		Example: `  dottrina act import legge-241.xml
  dottrina act import art-1.md art-2.md --urn "urn:nir:stato:legge:2020-10-19;1" --date 2020-11-05`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := checkActOptions(&o); err != nil {
				return usageError(err)
			}
			in, err := a.ingester(cmd.Context())
			if err != nil {
				return err
			}
			result, err := statute.Import(cmd.Context(), in, a.files(args), o)
			if err = errors.Join(err, a.reportActs(result, flags.json)); !flags.noIndex && len(result.Acts) > 0 {
				err = errors.Join(err, a.indexActs(cmd.Context()))
			}
			if err != nil || result.Rejected == 0 {
				return err
			}
			return refusedFiles(result)
		},
	}
	cmd.Flags().StringVar(&o.URN, "urn", "", "the act's `URN` or citation, for files that do not name it")
	cmd.Flags().Var(dateFlag{&o.Date}, "date", "the day from which this text stands (default: the file's)")
	cmd.Flags().StringVar(&o.Class, "class", "", "`class` of document, or a class file (default: by content)")
	flags.register(cmd)
	return cmd
}

// checkActOptions finds the faults that every file would meet, and reads a class file.
func checkActOptions(o *statute.Options) (err error) {
	if _, err := statute.Resolve(o.URN); o.URN != "" && err != nil {
		return err
	}
	names := []string{""}
	for _, class := range structure.Classes() {
		names = append(names, class.Name)
	}
	if slices.Contains(names, o.Class) {
		return nil
	}
	if o.ClassFile, err = os.ReadFile(o.Class); err != nil {
		return fmt.Errorf("the class must be %s or a class file: %w", strings.Join(names[1:], ", "), err)
	}
	_, err = structure.ParseClass(o.ClassFile)
	return err
}

func (a *app) ingester(ctx context.Context) (*ingest.Ingester, error) {
	if _, err := a.open(ctx); err != nil {
		return nil, err
	}
	planner, err := a.planner()
	if err != nil {
		return nil, err
	}
	return planner.Ingester, nil
}

func (a *app) indexActs(ctx context.Context) error {
	if _, err := search.Update(ctx, a.store); err != nil && !errors.Is(err, index.ErrLocked) {
		return fmt.Errorf("the acts are saved, but: %w", err)
	}
	return nil
}

func refusedFiles(result *statute.Result) error {
	var errs []error
	for _, f := range result.Refused {
		errs = append(errs, fmt.Errorf("%s: %w", f.File, f.Err))
	}
	if len(result.Acts) == 0 {
		return errors.Join(errs...)
	}
	return exitError{errors.Join(errs...), exitRejected}
}

func (a *app) reportActs(result *statute.Result, asJSON bool) error {
	if asJSON {
		return a.json().Encode(result)
	}
	for _, r := range result.Acts {
		a.say("%s: %s (%s)", r.URN, r.Outcome, r.Caption())
		a.say("  %s, %s, %s; in force from %s", plural(r.Articles, "article"), plural(r.Citations, "citation"),
			plural(r.Amendments, "amendment"), r.InForce)
		if last := r.Texts[len(r.Texts)-1]; last.From != r.InForce {
			a.say("  stored: %s", describeTexts(r.Texts))
		}
		if r.Presumed {
			a.say("  that day is presumed: if it is wrong, import the original text with --date")
		}
		for _, note := range r.Notes {
			a.say("  %s", note)
		}
		for _, c := range r.NotUnderstood {
			a.say("  %s", describeChange(c))
		}
		for _, c := range r.Refused {
			a.say("  %s: refused: %v", describeChange(c.Change), c.Refusal)
		}
		var awaited []string
		for _, id := range r.Awaited {
			awaited = append(awaited, id.Label())
		}
		if awaited != nil {
			a.say("  it amends acts that are not imported yet: %s", strings.Join(awaited, ", "))
		}
	}
	return nil
}

func describeTexts(texts []statute.Text) string {
	if len(texts) == 1 {
		return "the text of " + string(texts[0].From)
	}
	return fmt.Sprintf("%d texts, from %s to %s", len(texts), texts[0].From, texts[len(texts)-1].From)
}

func actListCommand(a *app) *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "list",
		Short: "List the acts that have been imported",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if _, err := a.open(cmd.Context()); err != nil {
				return err
			}
			cards, err := statute.New(a.store).Cards(cmd.Context())
			switch {
			case err != nil:
				return err
			case asJSON:
				return a.json().Encode(map[string][]statute.Card{"acts": cards})
			case len(cards) == 0:
				fmt.Fprintln(a.stderr, `No act has been imported: try "dottrina act import FILE".`)
			}
			for _, c := range cards {
				a.say("%s  %s; %s", c.URN, c.Caption(), describeTexts(c.Texts))
			}
			return nil
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the acts as JSON")
	return cmd
}

func actRemoveCommand(a *app) *cobra.Command {
	var day act.Date
	cmd := &cobra.Command{
		Use:   "remove URN",
		Short: "Remove an act, with its record and the links that start in it",
		Args:  cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			_, p, err := a.library(cmd.Context(), args[0], "")
			if err != nil {
				return err
			} else if len(p.path) > 0 {
				return usageError(fmt.Errorf("%s is a provision: only a whole act can be removed", p.id().Label()))
			}
			in, err := a.ingester(cmd.Context())
			if err != nil {
				return err
			}
			if err := statute.Remove(cmd.Context(), in, p.act, day); err != nil {
				return explain(p.act, err)
			}
			a.say("%s: removed", strings.TrimSuffix(p.act.Label()+", text of "+string(day), ", text of "))
			return a.indexActs(cmd.Context())
		},
	}
	cmd.Flags().Var(dateFlag{&day}, "date", "remove only the stored text of this day")
	return cmd
}
