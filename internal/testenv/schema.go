package testenv

import (
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// ValidateOAI checks OAI-PMH responses with xmllint, against the corpus's schemas and our own.
func ValidateOAI(tb testing.TB, responses ...string) {
	tb.Helper()
	xmllint, schemas := Program(tb, "xmllint", "libxml2-utils"), Corpus(tb, "schemas")
	// The schemas of simple and qualified Dublin Core define one namespace twice, so cannot be mixed.
	groups := map[string][]string{}
	dir := tb.TempDir()
	for i, response := range responses {
		wrapper := "validate-oai.xsd"
		if strings.Contains(response, "<dottrina:qdc") {
			wrapper = "validate-oai-qdc.xsd"
		}
		groups[wrapper] = append(groups[wrapper], write(tb, dir, fmt.Sprintf("response-%d.xml", i), response))
	}
	for wrapper, files := range groups {
		own := "dogi"
		if wrapper != "validate-oai.xsd" {
			own = "qdc"
		}
		schema := write(tb, dir, wrapper, fmt.Sprintf(`<schema xmlns="http://www.w3.org/2001/XMLSchema">
			<include schemaLocation="%s"/><import namespace="urn:dottrina:%s:1" schemaLocation="%s"/></schema>`,
			fileURL(schemas, wrapper), own, fileURL(root(), "provider/schemas/"+own+".xsd")))
		cmd := exec.CommandContext(tb.Context(), xmllint,
			append([]string{"--nonet", "--noout", "--quiet", "--schema", schema}, files...)...)
		cmd.Env = append(os.Environ(), "XML_CATALOG_FILES="+fileURL(schemas, "catalog.xml"))
		if out, err := cmd.CombinedOutput(); err != nil {
			tb.Errorf("xmllint: %v\n%.3000s", err, out)
		}
	}
}

func fileURL(dir, name string) string {
	path, _ := filepath.Abs(filepath.Join(dir, name))
	return (&url.URL{Scheme: "file", Path: filepath.ToSlash(path)}).String()
}

func write(tb testing.TB, dir, name, content string) string {
	tb.Helper()
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		tb.Fatal(err)
	}
	return path
}
