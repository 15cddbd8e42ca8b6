package version

import (
	"os"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/cite"
)

// TestLaws applies each case of testdata/laws.txt. A result that starts with "…" is the end of the text.
func TestLaws(t *testing.T) {
	data, err := os.ReadFile("testdata/laws.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, block := range strings.Split(string(data), "\n== ")[1:] {
		head := strings.SplitN(block, "\n", 3)
		t.Run(head[0], func(t *testing.T) {
			id := cite.Find("art. 1 "+head[1], "")[0].ID.Work()
			parts, s := append(strings.Split(head[2], "\n--\n"), ""), new(shelf)
			s.enact(t, id, "2002-01-01", parts[0])
			s.enact(t, "urn:nir:stato:legge:2024;9100", "2024-01-01", parts[1])
			v := s.version(t, id, Options{At: "2024-01-01"})
			got := v.Body.Wording()
			want, isEnd := strings.CutPrefix(strings.TrimSpace(parts[2]), "…")
			if got != want && (!isEnd || !strings.HasSuffix(got, want)) || problemKinds(v) != strings.TrimSpace(parts[3]) {
				t.Errorf("problems: %v\n got: %s\nwant: %s", problemKinds(v), got, want)
			}
		})
	}
}
