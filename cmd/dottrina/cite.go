package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/plaintext"
)

// citations is the answer for one text.
type citations struct {
	Refs  []cite.Ref `json:"refs"`
	Error string     `json:"error,omitempty"`
}

func findCitations(text, court string) citations {
	return citations{Refs: append([]cite.Ref{}, cite.Find(text, court)...)}
}

func citeCommand(a *app) *cobra.Command {
	var jsonl bool
	var court string
	cmd := &cobra.Command{
		Use:   "cite [FILE]",
		Short: "Find the citations of legislation and case law in a text",
		Long: `Cite reads a file, or standard input, and prints {"refs": […]} with the identifier of each
citation: a URN:NIR, a CELEX number or an ECLI. Offsets count the bytes of the text in UTF-8.

With --jsonl it reads one {"text": …, "court": …} a line, and answers each on a line. A line that
cannot be read gets an "error", and the exit status is 3.`,
		Example: `  echo "art. 2043 c.c.; Cass. civ. n. 26972/2008" | dottrina cite`,
		Args:    cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			name := append(args, "-")[0]
			if jsonl {
				rejected, err := readInput(a, name, func(r io.Reader) (int, error) {
					return a.citeLines(cmd.Context(), r, court)
				})
				if err == nil && rejected > 0 {
					return exitError{fmt.Errorf("%s rejected", plural(rejected, "line")), exitRejected}
				}
				return err
			}
			text, err := readInput(a, name, plaintext.ReadAll)
			if errors.Is(err, fs.ErrNotExist) && len(cite.Find(name, court)) > 0 {
				return fmt.Errorf("%w; to read these words themselves: echo %q | dottrina cite", err, name)
			}
			if err != nil {
				return err
			}
			return a.json().Encode(findCitations(string(text), court))
		},
	}
	cmd.Flags().BoolVar(&jsonl, "jsonl", false, `read one {"text": …} a line`)
	cmd.Flags().StringVar(&court, "court", "", "ECLI `code` of the court that wrote the text, such as COST")
	return cmd
}

func (a *app) citeLines(ctx context.Context, r io.Reader, court string) (rejected int, _ error) {
	out := a.json()
	for line, err := range plaintext.Lines(r) {
		if err != nil {
			return rejected, err
		}
		answer := citeLine(line.Text, court)
		if answer.Error != "" {
			rejected++
			fmt.Fprintf(a.stderr, "line %d: %s\n", line.Number, answer.Error)
		}
		if err := cmp.Or(out.Encode(answer), context.Cause(ctx)); err != nil {
			return rejected, err
		}
	}
	return rejected, nil
}

func citeLine(line []byte, court string) citations {
	var in struct {
		Text  *string `json:"text"`
		Court string  `json:"court"`
	}
	if err := json.Unmarshal(line, &in); err != nil || in.Text == nil {
		return citations{Refs: []cite.Ref{}, Error: `it is not a JSON object with a "text" string`}
	}
	return findCitations(*in.Text, cmp.Or(in.Court, court))
}
