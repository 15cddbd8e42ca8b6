package ingest

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/dottrina/dottrina/classify"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/webpage"
	"github.com/dottrina/dottrina/mappings"
	"github.com/dottrina/dottrina/record"
)

// RecordExamples makes training examples of the stored records that a cataloguer has classed.
// dewey lists the classes that count as law; nil means the default.
func RecordExamples(ctx context.Context, st *store.Store, dewey []string) ([]classify.Example, error) {
	classes, err := mappings.NewSelection(dewey)
	if err != nil {
		return nil, err
	}
	var examples []classify.Example
	for after := int64(0); ; {
		page, err := st.Records(ctx, record.Filter{}, after, 1000)
		if err != nil || len(page) == 0 {
			return examples, err
		}
		for _, r := range page {
			// With no ID, the copies of a book in several catalogues stay in one fold.
			e := classify.Example{Text: titleAndSubjects(r.DC), Label: classLabel(r, classes), Source: r.Source}
			if !r.Deleted && e.Label != "" && e.Text != "" {
				examples = append(examples, e)
			}
		}
		after = page[len(page)-1].Sequence
	}
}

// classLabel returns the label that a record's first class stands for, if any. A model must not
// learn from the guesses of another.
func classLabel(r record.Record, classes mappings.Selection) string {
	switch class := classes.Judge(r.DC); {
	case class == mappings.NoClass:
	case len(r.Branches) > 0 && !r.BranchAutomatic:
		return string(r.Branches[0])
	case class == mappings.OtherClass:
		return classify.NonLegal
	}
	return ""
}

// FolderExamples makes training examples of the text, Markdown and HTML files under each folder in
// dir, which gives them its name as their label. It tells skipped of the other files.
func FolderExamples(dir string, skipped func(path, reason string)) ([]classify.Example, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	var all []classify.Example
	for _, entry := range entries {
		if isClutter(entry.Name()) {
			continue
		}
		path := filepath.Join(dir, entry.Name())
		if info, err := os.Stat(path); err != nil || !info.IsDir() {
			skipped(path, "it is not in the folder of a label")
			continue
		}
		examples, err := labelExamples(path, skipped)
		if err != nil {
			return nil, err
		}
		if len(examples) == 0 {
			skipped(path, "it has no text to learn the label from")
		}
		all = append(all, examples...)
	}
	if len(all) == 0 {
		return nil, fmt.Errorf("%s must hold a folder for each label, with .txt, .md or .html files", dir)
	}
	return all, nil
}

func labelExamples(dir string, skipped func(path, reason string)) (examples []classify.Example, err error) {
	label := norm.NFC.String(strings.TrimSpace(filepath.Base(dir))) // macOS decomposes names
	// The separator makes the walk enter a folder that is a link.
	root := dir + string(filepath.Separator)
	err = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && path != root && (isClutter(entry.Name()) || isPageAssets(path)):
			return fs.SkipDir
		case entry.IsDir(), isClutter(entry.Name()):
			return nil
		}
		if text, err := fileText(path); err != nil {
			skipped(path, err.Error())
		} else {
			examples = append(examples, classify.Example{Text: text, Label: label})
		}
		return nil
	})
	return examples, err
}

// isClutter knows what systems and editors leave in folders.
func isClutter(name string) bool {
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") || strings.HasSuffix(name, "~") ||
		name == "__MACOSX" || strings.EqualFold(name, "Thumbs.db") || strings.EqualFold(name, "desktop.ini")
}

// isPageAssets knows the folder that a browser saves beside a page: "x_files", "x_file", "x-Dateien".
func isPageAssets(dir string) bool {
	end := strings.LastIndexAny(dir, "_-")
	for _, extension := range []string{".html", ".htm"} {
		if _, err := os.Stat(dir[:max(end, 0)] + extension); err == nil {
			return end > len(filepath.Dir(dir))
		}
	}
	return false
}

// markdownNoise is what a reader of Markdown does not see: the targets of links, and tags.
var markdownNoise = regexp.MustCompile(`\]\([^)\s]*\)|</?[a-zA-Z][^<>]*>`)

func fileText(path string) (text string, err error) {
	var extract func([]byte) (string, error)
	switch strings.ToLower(filepath.Ext(path)) {
	case ".txt", ".text", "":
		extract = func(data []byte) (string, error) { return string(data), nil }
	case ".md", ".markdown":
		extract = func(data []byte) (string, error) {
			return markdownNoise.ReplaceAllString(string(data), " "), nil
		}
	case ".html", ".htm", ".xhtml":
		extract = pageText
	default:
		return "", errors.New("only .txt, .md and .html files are read")
	}
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return "", errors.New("it is not a regular file")
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return "", errors.Unwrap(err) // without the path
	}
	if data = webpage.Decode(data, ""); bytes.IndexByte(data, 0) >= 0 {
		return "", errors.New("it is binary data, or UTF-16 with no byte-order mark: save it as UTF-8")
	}
	if text, err = extract(data); err == nil && strings.TrimSpace(text) == "" {
		err = errors.New("it has no text")
	}
	// Copies of a text must be equal whatever their line ends, to stay in one fold.
	return strings.Join(strings.Fields(text), " "), err
}

func pageText(data []byte) (string, error) {
	page, err := webpage.Parse(data, "")
	if err != nil {
		return "", err
	}
	return page.Title + "\n" + page.Text, nil
}
