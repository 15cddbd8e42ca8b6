package main

import (
	"context"
	"io/fs"
	"os"
	"regexp"
	"strings"
)

// manual returns the README, the manual and the deployment files.
func manual(ctx context.Context) ([]file, error) {
	linked, err := linkedFromManual(os.DirFS("."))
	if err != nil {
		return nil, err
	}
	// Only what git knows: settings or notes left in these folders must not be handed out.
	names, err := output(ctx, nil, "git",
		append([]string{"ls-files", "-z", "--", "README.md", "LICENSE*", "docs", "deploy"}, linked...)...)
	if err != nil {
		return nil, err
	}
	var files []file
	for name := range strings.SplitSeq(strings.TrimSuffix(string(names), "\x00"), "\x00") {
		content, err := os.ReadFile(name)
		if err != nil {
			return nil, err
		}
		files = append(files, file{name: name, content: content})
	}
	return files, nil
}

var linkOutOfDocs = regexp.MustCompile(`\]\(\.\./([^)#]+)`)

// linkedFromManual lists the tables and notes among the sources that the manual's pages lead to.
func linkedFromManual(clone fs.FS) ([]string, error) {
	pages, _ := fs.Glob(clone, "docs/*.md") // the pattern is well formed
	var linked []string
	for _, page := range pages {
		text, err := fs.ReadFile(clone, page)
		if err != nil {
			return nil, err
		}
		for _, link := range linkOutOfDocs.FindAllSubmatch(text, -1) {
			linked = append(linked, string(link[1]))
		}
	}
	return linked, nil
}
