package textline

import (
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestReadGoesOnAfterABadLine(t *testing.T) {
	var got []string
	for line, err := range Read(strings.NewReader("{\n" + `{"text": "Il reato"}`)) {
		if errors.Is(err, ErrBadLine) {
			line.Text = "bad"
		}
		got = append(got, line.Text)
	}
	if diff := cmp.Diff([]string{"bad", "Il reato"}, got); diff != "" {
		t.Error(diff)
	}
}
