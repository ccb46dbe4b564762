package source_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"edgewise/engine/internal/source"
)

const clean = "S -> N\nN -> 'niño'\n"

func encode(t *testing.T, enc encoding.Encoding, text string) string {
	t.Helper()
	out, err := enc.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return out
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	for name, data := range map[string]string{
		"BOM":                "\ufeff" + clean,
		"CRLF":               strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":                 strings.ReplaceAll(clean, "\n", "\r"),
		"decomposed":         strings.ReplaceAll(clean, "ñ", "n\u0303"),
		"Windows-1252":       encode(t, charmap.Windows1252, clean),
		"UTF-16LE":           encode(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), clean),
		"UTF-16BE":           encode(t, unicode.UTF16(unicode.BigEndian, unicode.UseBOM), clean),
		"UTF-16 with no BOM": encode(t, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), clean),
	} {
		if f, err := source.Decode("g", []byte(data), ""); err != nil || f.Text != clean {
			t.Errorf("%s: got %+v, %v", name, f, err)
		}
		var streamed string
		for line, err := range source.Lines("g", strings.NewReader(data), "") {
			if err != nil {
				t.Fatal(err)
			}
			streamed += line + "\n"
		}
		if streamed != clean {
			t.Errorf("%s: streamed %q", name, streamed)
		}
	}
}

func TestAGuessIsMentionedOnlyWhereItMatters(t *testing.T) {
	for data, matters := range map[string]bool{"# \xf1\n" + clean: false, "# x\nN -> '\xf1'\n": true} {
		f, err := source.Decode("g", []byte(data), "")
		if err != nil {
			t.Fatal(err)
		}
		var set source.Set
		set.Add(f)
		if warning := set.GuessWarning(f); strings.HasPrefix(warning, "g:2: warning") != matters || !strings.Contains(f.Text, "'ni") != matters {
			t.Errorf("%q: read %q with the warning %q", data, f.Text, warning)
		}
	}
}

func TestANamedEncoding(t *testing.T) {
	const text = "N -> 'кот'"
	if f, err := source.Decode("g", []byte(encode(t, charmap.Windows1251, text)), "cp1251"); err != nil || f.Text != text {
		t.Errorf("got %+v, %v", f, err)
	}
	if _, err := source.Decode("g", nil, "klingon"); err == nil {
		t.Error("an unknown encoding is accepted")
	}
}
