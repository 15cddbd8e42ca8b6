package main

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/review"
	"github.com/dottrina/dottrina/internal/store"
)

func (a *app) reviewer(ctx context.Context) (review.Reviewer, error) {
	settings, err := a.open(ctx)
	return review.Reviewer{Store: a.store, Settings: settings}, err
}

func retrainCommand(a *app) *cobra.Command {
	var out string
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "retrain",
		Short: "Teach the classifier what editors have decided about crawled pages",
		Long: `Retrain adds the decisions of the review queue to what the model knows, and prints its accuracy
before and after, on reviewed pages held out of training. The new model is kept in the store, and is not
used until "classify adopt" says so.`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if err := checkModelPath(out, nil); out != "" && err != nil {
				return usageError(err)
			}
			reviewer, err := a.reviewer(cmd.Context())
			if err != nil {
				return err
			}
			made, model, err := reviewer.Retrain(cmd.Context())
			if err != nil {
				return err
			}
			if out != "" {
				if err := saveModel(model, out); err != nil {
					return fmt.Errorf("cannot write %s: %w", out, err)
				}
			}
			if asJSON {
				return a.json().Encode(made)
			}
			a.printModel(made)
			fmt.Fprintf(a.stderr, "To use it: dottrina classify adopt %d\n", made.ID)
			return nil
		},
	}
	cmd.Flags().StringVar(&out, "out", "", "also write the model to this `file`")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the figures as JSON")
	return cmd
}

func modelsCommand(a *app) *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "models",
		Short: "List the retrained models, with their figures",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			reviewer, err := a.reviewer(cmd.Context())
			if err != nil {
				return err
			}
			models, err := reviewer.Models(cmd.Context())
			switch {
			case err != nil:
				return err
			case asJSON:
				return a.json().Encode(map[string][]review.Model{"models": models})
			case len(models) == 0:
				fmt.Fprintln(a.stderr, `There is none yet: "dottrina classify retrain" makes one.`)
			}
			for _, m := range models {
				a.printModel(m)
			}
			return nil
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print them as JSON")
	return cmd
}

func adoptCommand(a *app) *cobra.Command {
	return &cobra.Command{
		Use:   "adopt NUMBER|embedded",
		Short: "Use a retrained model from now on, or go back to the embedded one",
		Args:  cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			id, _ := strconv.ParseInt(args[0], 10, 64) // the embedded model is 0
			if id <= 0 && args[0] != "embedded" {
				return usageError(errors.New(`give the number of a model, or "embedded"`))
			}
			settings, err := a.open(cmd.Context())
			if err == nil {
				err = a.store.AdoptModel(cmd.Context(), id)
			}
			switch {
			case errors.Is(err, store.ErrNoModel):
				return fmt.Errorf(`there is no model %d; "dottrina classify models" lists them`, id)
			case err != nil:
				return err
			case settings.Selection.Model != "":
				fmt.Fprintln(a.stderr, "Adopted, but the model that the settings name in selection.model prevails.")
			default:
				fmt.Fprintln(a.stdout, `Later runs will use it. "dottrina remap" applies it to the stored records.`)
			}
			return nil
		},
	}
}

func (a *app) printModel(m review.Model) {
	state := "not in use"
	if m.InUse {
		state = "in use"
	}
	fmt.Fprintf(a.stdout, "Model %d, %s: trained on %s from %s, %s\n",
		m.ID, state, plural(m.Lessons, "page"), plural(m.Sites, "site"), m.Trained.Format(time.DateTime))
	a.printComparison("Pages held out", m.ByPage)
	if m.BySite != nil {
		a.printComparison("Whole sites held out", *m.BySite)
	}
}

var findings = map[review.Finding]string{
	review.Better:   "the gain is more than chance would give",
	review.Worse:    "the loss is more than chance would give",
	review.Unproven: "these pages prove neither model better; any difference could be chance",
}

func (a *app) printComparison(method string, c review.Comparison) {
	accuracy := func(right int) string {
		x := c.Accuracy(right)
		return fmt.Sprintf("%d%% (%d of %d; 95%% interval %d–%d%%)", x.Percent, right, c.Pages, x.Low, x.High)
	}
	fmt.Fprintf(a.stdout, "  %s\n    before  %s\n    after   %s\n    %d mended, %d spoilt: %s\n",
		method, accuracy(c.Before), accuracy(c.After), c.Mended, c.Spoilt, findings[c.Finding()])
}
