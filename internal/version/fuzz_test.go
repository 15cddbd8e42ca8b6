package version

import (
	"os"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/structure"
)

// FuzzAmend wants any text to survive any amendment, and to stay as it is if none could be applied.
func FuzzAmend(f *testing.F) {
	data, err := os.ReadFile("testdata/edits.txt")
	if err != nil {
		f.Fatal(err)
	}
	for _, block := range strings.Split(names.Replace(string(data)), "\n== ")[1:] {
		_, block, _ = strings.Cut(block, "\n")
		parts := strings.Split(block, "\n--\n")
		f.Add(parts[0], parts[1])
	}
	f.Fuzz(func(t *testing.T, text, amendment string) {
		base, baseErr := structure.Read([]byte(text), structure.Options{})
		by, byErr := structure.Read([]byte("Art. 1.\n"+amendment), structure.Options{})
		if baseErr != nil || byErr != nil {
			return
		}
		base.ID, base.AsOf, by.ID, by.InForce = law, "", "by", "2000-01-01"
		s := new(shelf)
		s.put(base)
		s.put(by)
		for _, strict := range []bool{false, true} {
			v := s.version(t, law, Options{At: "9999-01-01", Strict: strict})
			if len(v.Applied) == 0 && v.Body.Wording() != base.Body.Wording() {
				t.Errorf("nothing was applied, but the text is now %q", v.Body.Wording())
			}
		}
	})
}
