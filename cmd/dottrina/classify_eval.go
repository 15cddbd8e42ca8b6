package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/classify"
	"github.com/dottrina/dottrina/internal/jobs"
)

type evalFlags struct {
	folds int
	model string
	trainingFlags
	asJSON bool
}

// A trial is one way of testing, with its result.
type trial struct {
	Method string `json:"method"`
	*classify.Evaluation
}

func evalCommand(a *app) *cobra.Command {
	var flags evalFlags
	cmd := &cobra.Command{
		Use:   "eval FILE|FOLDER...",
		Short: "Measure how well labelled texts can be classified",
		Long: `Eval prints accuracy, macro-F1 and the confusion matrix: on the training set, leaving out one
example at a time, in k-fold cross-validation, and leaving out one "source" at a time. Examples whose
"id" is the same up to a "#" stay in one fold. With --model it only tests that model.

` + examplesHelp,
		RunE: func(cmd *cobra.Command, args []string) error {
			if flags.folds < 2 {
				return usageError(errors.New("--folds must be 2 or more"))
			}
			examples, err := a.examples(cmd.Context(), args, flags.records)
			if err != nil {
				return err
			}
			trials, err := a.evaluate(cmd.Context(), examples, flags)
			if err != nil {
				return err
			}
			if flags.asJSON {
				return a.json().Encode(map[string][]trial{"evaluations": trials})
			}
			for _, t := range trials {
				fmt.Fprintf(a.stdout, "%s, %s\n", t.Method, printable(t.String()))
			}
			return nil
		},
	}
	cmd.Flags().IntVar(&flags.folds, "folds", 5, "the `number` of folds")
	cmd.Flags().StringVar(&flags.model, "model", "", "test the model in this `file`")
	flags.register(cmd)
	cmd.Flags().BoolVar(&flags.asJSON, "json", false, "print the results as JSON")
	cmd.MarkFlagsMutuallyExclusive("model", "folds")
	cmd.MarkFlagsMutuallyExclusive("model", "no-lexicon")
	cmd.MarkFlagsMutuallyExclusive("model", "paper")
	return cmd
}

func (a *app) evaluate(ctx context.Context, examples []classify.Example, flags evalFlags) ([]trial, error) {
	if flags.model != "" {
		model, err := jobs.LoadModel(flags.model)
		if err != nil {
			return nil, err
		}
		return []trial{{"given model", model.Evaluate(examples)}}, nil
	}
	model, err := classify.Train(examples, flags.opts)
	if err != nil {
		return nil, err
	}
	trials := []trial{{"training set", model.Evaluate(examples)}}
	// Examples that do not suit one method may suit the other.
	add := func(method string, e *classify.Evaluation, err error) {
		if err == nil {
			trials = append(trials, trial{method, e})
		} else if ctx.Err() == nil {
			fmt.Fprintf(a.stderr, "Skipped %s: %s\n", method, printable(err.Error()))
		}
	}
	e, err := classify.LeaveOneOut(ctx, examples, flags.opts)
	add("leave-one-out", e, err)
	e, err = classify.CrossValidate(ctx, examples, flags.folds, flags.opts)
	add(fmt.Sprintf("grouped %d-fold", flags.folds), e, err)
	e, err = classify.LeaveOneSourceOut(ctx, examples, flags.opts)
	add("leave-one-source-out", e, err)
	return trials, context.Cause(ctx)
}
