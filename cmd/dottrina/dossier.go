package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/dossier"
	"github.com/dottrina/dottrina/internal/jobs"
	"github.com/dottrina/dottrina/internal/store"
)

func dossierCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{Use: "dossier", Short: "List, export, publish and withdraw readers' dossiers"}
	cmd.AddCommand(
		dossierListCommand(a), dossierShowCommand(a), dossierExportCommand(a),
		dossierPublishCommand(a), dossierWithdrawCommand(a),
	)
	return cmd
}

// onDossier makes the action of a command whose one argument is the number of a dossier.
func (a *app) onDossier(
	action func(context.Context, dossier.Library, store.Dossier) error,
) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		id, err := strconv.ParseInt(args[0], 10, 64)
		if err != nil {
			return usageError(fmt.Errorf(`%q is not the number of a dossier; "dossier list" has them`, args[0]))
		}
		x, err := a.indexer(cmd.Context())
		if err != nil {
			return err
		}
		d, err := a.store.Dossier(cmd.Context(), id)
		if errors.Is(err, store.ErrNotOnDesk) {
			return fmt.Errorf(`there is no dossier %d; "dossier list" has the numbers`, id)
		} else if err == nil {
			err = action(cmd.Context(), dossier.Library{Indexer: x}, d)
		}
		if err != nil {
			return fmt.Errorf("dossier %d: %w", id, err)
		}
		return nil
	}
}

const copyUsage = "`which` copy: draft, proposal or edition (default: the most public)"

func materialise(
	ctx context.Context, l dossier.Library, d store.Dossier, which string,
) (*dossier.Document, error) {
	c, known := map[string]store.DossierCopy{
		"":      cmp.Or(d.Edition, d.Proposal, d.Draft),
		"draft": d.Draft, "proposal": d.Proposal, "edition": d.Edition,
	}[which]
	switch {
	case !known:
		return nil, usageError(errors.New("--copy must be draft, proposal or edition"))
	case !c.Exists():
		return nil, fmt.Errorf("it has no %s", which)
	}
	return l.Materialise(ctx, d, c)
}

func dossierExportCommand(a *app) *cobra.Command {
	var which, to, out, lang string
	cmd := &cobra.Command{
		Use: "export NUMBER", Short: "Write a dossier as HTML, Markdown or EPUB", Args: cobra.ExactArgs(1),
		Example: "  dottrina dossier export 3 --out dispensa.epub",
		RunE: a.onDossier(func(ctx context.Context, l dossier.Library, d store.Dossier) error {
			byName, _ := dossier.ParseFormat(strings.TrimPrefix(filepath.Ext(out), ".")) // or else the default
			format, err := dossier.ParseFormat(cmp.Or(to, string(byName), string(dossier.HTML)))
			if lang != "it" && lang != "en" {
				err = errors.New("--lang must be it or en")
			}
			if err != nil {
				return usageError(err)
			}
			var file bytes.Buffer
			settings, _ := a.settings() // the store could not be open otherwise
			doc, err := materialise(ctx, l, d, which)
			if err == nil {
				err = doc.Write(&file, dossier.Options{Format: format, Language: lang, Base: settings.Site.BaseURL})
			}
			if err != nil {
				return err
			}
			for p := range doc.Root.All() {
				if p.Missing != "" {
					a.log.Warn(fmt.Sprintf("part %s is missing: %v", p.Path, p.Missing))
				}
			}
			if out != "" && out != "-" {
				return os.WriteFile(out, file.Bytes(), 0o644) //nolint:gosec // It is made to be handed out.
			}
			_, err = file.WriteTo(a.stdout)
			return err
		}),
	}
	cmd.Flags().StringVar(&which, "copy", "", copyUsage)
	cmd.Flags().StringVar(&to, "to", "", "output `format`: html, md or epub (default: as --out ends, or html)")
	cmd.Flags().StringVar(&out, "out", "", "write to this `file` and not to standard output")
	cmd.Flags().StringVar(&lang, "lang", "it", "`language` of the headings and subjects: it or en")
	return cmd
}

// onPublication is like onDossier, for an action that writes a record.
func (a *app) onPublication(
	done string, action func(context.Context, dossier.Library, *jobs.Planner, store.Dossier) error,
) func(*cobra.Command, []string) error {
	return a.onDossier(func(ctx context.Context, l dossier.Library, d store.Dossier) error {
		settings, _ := a.settings() // the store could not be open otherwise
		planner, err := jobs.NewPlanner(settings, a.store, a.log, buildVersion())
		if err == nil {
			err = action(ctx, l, planner, d)
		}
		if err == nil {
			fmt.Fprintln(a.stdout, done, l.RecordID(d.ID))
		}
		return err
	})
}

func dossierPublishCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use: "publish NUMBER", Short: "Publish what the owner of a dossier has proposed",
		Args: cobra.ExactArgs(1),
		RunE: a.onPublication("published",
			func(ctx context.Context, l dossier.Library, p *jobs.Planner, d store.Dossier) error {
				settings, _ := a.settings()
				return l.Publish(ctx, p.Ingester, d.ID, dossier.Seal(d), settings.Site.BaseURL)
			}),
	}
}

func dossierWithdrawCommand(a *app) *cobra.Command {
	var reason string
	cmd := &cobra.Command{
		Use: "withdraw NUMBER", Short: "Take a dossier out of the catalogue", Args: cobra.ExactArgs(1),
		RunE: a.onPublication("withdrawn",
			func(ctx context.Context, l dossier.Library, p *jobs.Planner, d store.Dossier) error {
				return l.Withdraw(ctx, p.Ingester, d.ID, reason)
			}),
	}
	cmd.Flags().StringVar(&reason, "reason", "", "the `text` that its owner will read")
	return cmd
}
