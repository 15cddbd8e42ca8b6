package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestClassifyCommands(t *testing.T) {
	const examples = `{"text": "la nave nel porto", "label": "sea", "source": "a"}
{"text": "il volo di un aereo", "label": "air", "source": "a"}
{"text": "le navi nei porti", "label": "sea", "source": "b"}
{"text": "i voli degli aerei", "label": "air", "source": "b"}
`
	t.Chdir(t.TempDir())
	if err := os.WriteFile("in.jsonl", []byte(examples), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, step := range []struct {
		args, stdin string
		status      int
		want        string
	}{
		{"predict", "Manuale di diritto privato", 0, `{"label":"civil","scores":{`},
		{"predict", "", 0, `{"label":"unsure","best":"non-legal","scores":{"administrative":`},
		{"predict --explain", "Il Peculato", 0, `"words":[{"text":"Peculato","weight":`},
		{"train --out my.model", "", exitUsage, "--records"},
		{"train . --out my.model", "", exitFailed, "a folder for each label"},
		{"eval --records --data data", "", exitFailed, "has a DoGi or Dewey class"},
		{"eval in.jsonl --paper", "", 0, "leave-one-out, 4 examples"},
		{"train - --out my.model", examples, 0, "4 examples of air, sea"},
		{"train - --out my.model", "{}", exitFailed, `-: line 1: there is no "text"`},
		{"predict --model my.model", "in volo", 0, `"label":"air"`},
		{"predict --model my.model --jsonl", "?\n" + examples, exitRejected, "}\n" + `{"label":"sea"`},
		{"predict --model in.jsonl", "", exitFailed, "in.jsonl: not a classifier model"},
		{"train in.jsonl", "", exitUsage, "--out"},
		{"train in.jsonl --out ./in.jsonl", "", exitUsage, "would overwrite"},
		{"train in.jsonl --out none/my.model", "", exitFailed, "cannot write none/my.model"},
		{"eval in.jsonl --folds 2", "", 0, "grouped 2-fold, 4 examples: accuracy 100.0%"},
		{"eval in.jsonl", "", 0, "Skipped grouped 5-fold"},
		{"eval in.jsonl --json", "", 0, `{"method":"leave-one-source-out","examples":4,"accuracy":1,`},
		{"eval in.jsonl --model my.model", "", 0, "given model, 4 examples"},
	} {
		var stdout, stderr strings.Builder
		args := strings.Fields("classify " + step.args)
		status := run(t.Context(), args, strings.NewReader(step.stdin), &stdout, &stderr)
		if got := stdout.String() + stderr.String(); status != step.status || !strings.Contains(got, step.want) {
			t.Errorf("%s: status %d and %q; want %d and %q", step.args, status, got, step.status, step.want)
		}
	}
	if files, _ := filepath.Glob("*"); len(files) != 3 {
		t.Errorf("left behind: %q", files)
	}
}
