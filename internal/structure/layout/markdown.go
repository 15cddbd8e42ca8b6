package layout

import (
	"html"
	"regexp"
	"strings"
)

var (
	markdownLink   = regexp.MustCompile(`!?\[([^\[\]]*)]\((?:https?:|urn:|[#/.])[^ ()]*\)`)
	markdownStress = regexp.MustCompile(`(^|[^\pL\d*_\\])[*_]([^\s*_)](?:[^*_]*[^\s*_(])?)[*_]`)
	markdownEscape = regexp.MustCompile(`\\([[:punct:]])`)
)

func isMarkdown(text string) bool {
	return strings.HasPrefix(text, "#") || strings.HasPrefix(text, "**") || strings.Contains(text, "\n# ") ||
		strings.Contains(text, "\n##") || strings.Contains(text, "\n**") || strings.Contains(text, "\n===")
}

// unmark takes Markdown's signs from a line.
func unmark(line string) Line {
	hint := Plain
	line = strings.TrimLeft(line, "> ")
	switch title := strings.TrimLeft(line, "#"); {
	case strings.Trim(line, "=-|: ") == "":
		return Line{}
	case title != line:
		line, hint = strings.Trim(title, "# "), Title
	case line[0] == '|':
		line, hint = strings.Trim(line, "| "), Row
	}
	line = strings.ReplaceAll(line, "**", "")
	if strings.Contains(line, "](") {
		line = markdownLink.ReplaceAllString(line, "$1")
	}
	if strings.ContainsAny(line, "*_") {
		line = markdownStress.ReplaceAllString(line, "$1$2")
	}
	if strings.Contains(line, `\`) {
		line = markdownEscape.ReplaceAllString(line, "$1")
	}
	if strings.HasPrefix(line, "* ") || strings.HasPrefix(line, "+ ") {
		line = "-" + line[1:]
	}
	return Line{squeeze(html.UnescapeString(line)), hint}
}
