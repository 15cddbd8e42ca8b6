package demo

import "regexp"

var rights = regexp.MustCompile(`(term = "rights"\s+value = )".*"`)

// AdaptDoGi changes the rights statement of the DoGi mapping file, as an operator would for a feed
// of their own: invented articles must not be credited to the institute that makes the real DoGi.
func AdaptDoGi(mapping []byte) []byte {
	return rights.ReplaceAll(mapping, []byte(`$1"Scheda di esempio della dimostrazione di Dottrina"`))
}
