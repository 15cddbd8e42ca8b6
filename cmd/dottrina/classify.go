package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/classify"
	"github.com/dottrina/dottrina/internal/jobs"
	"github.com/dottrina/dottrina/internal/textline"
)

func classifyCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "classify",
		Short: "Tell the branch of law of a text; train and test models",
	}
	cmd.AddCommand(predictCommand(a), trainCommand(a), evalCommand(a),
		retrainCommand(a), modelsCommand(a), adoptCommand(a))
	return cmd
}

func predictCommand(a *app) *cobra.Command {
	var path string
	var jsonl, explain bool
	cmd := &cobra.Command{
		Use:   "predict",
		Short: "Score the text on standard input against every label",
		Long: `Predict prints {"label": …, "scores": {…}} for the text on standard input. When the
evidence is too weak, the label is "unsure" and "best" holds the one with the highest score.

With --jsonl it reads one {"text": …} a line and prints one prediction a line. A line that cannot
be read gets {"error": …} in its place, and the exit status is 3.

It uses the model that a harvest would: that of the settings, or the one adopted after a retraining,
or else the embedded one.`,
		Example: `  echo "Il licenziamento per giusta causa" | dottrina classify predict`,
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			model, err := a.model(cmd.Context(), path)
			if err != nil {
				return err
			}
			if jsonl {
				return a.predictLines(cmd.Context(), model, explain)
			}
			text, err := textline.Plain(a.stdin)
			if err != nil {
				return fmt.Errorf("standard input: %w", err)
			}
			return a.json().Encode(predict(model, text, explain))
		},
	}
	cmd.Flags().StringVar(&path, "model", "", "use the model in this `file`")
	cmd.Flags().BoolVar(&jsonl, "jsonl", false, `read one {"text": …} a line`)
	cmd.Flags().BoolVar(&explain, "explain", false, "add the words that decided")
	return cmd
}

// model reads a model from a file, or else returns the one in use.
func (a *app) model(ctx context.Context, path string) (*classify.Model, error) {
	if path != "" {
		return jobs.LoadModel(path)
	}
	settings, err := a.openForModel(ctx)
	if err != nil {
		return nil, err
	}
	return jobs.ModelInUse(ctx, settings, a.store)
}

// An answer is a prediction as it is printed.
type answer struct {
	Label  string             `json:"label"`
	Best   string             `json:"best,omitempty"` // when Label is "unsure"
	Scores map[string]float64 `json:"scores"`
	Words  []classify.Clue    `json:"words,omitzero"`
}

func predict(model *classify.Model, text string, explain bool) answer {
	p := model.Predict(text)
	result := answer{Label: p.Label, Scores: p.Scores}
	if p.Unsure {
		result.Label, result.Best = "unsure", p.Label
	}
	if explain {
		result.Words = model.Explain(text, p.Label)
	}
	return result
}

func (a *app) predictLines(ctx context.Context, model *classify.Model, explain bool) error {
	out, rejected := a.json(), 0
	for line, err := range textline.Read(a.stdin) {
		switch {
		case errors.Is(err, textline.ErrBadLine):
			rejected++
			fmt.Fprintln(a.stderr, printable(err.Error()))
			err = out.Encode(map[string]string{"error": err.Error()})
		case err != nil:
			err = fmt.Errorf("standard input: %w", err)
		default:
			err = out.Encode(predict(model, line.Text, explain))
		}
		if err := cmp.Or(err, context.Cause(ctx)); err != nil {
			return err
		}
	}
	if rejected > 0 {
		return exitError{fmt.Errorf("%s rejected", plural(rejected, "line")), exitRejected}
	}
	return nil
}
