-- A grammar writer's session in Neovim. Any error ends it with a status that is not 0.
local patience = 60000

local function await(what, holds)
  if not vim.wait(patience, holds, 10) then
    error(what .. " did not come; the diagnostics are " .. vim.inspect(vim.diagnostic.get()))
  end
end

local function expect(what, got, want)
  if not got:find(want, 1, true) then
    error(what .. ": " .. vim.inspect(got) .. " lacks " .. vim.inspect(want))
  end
end

local function open(name)
  vim.cmd("edit " .. name)
  await("the server", function()
    return next((vim.lsp.get_clients or vim.lsp.buf_get_clients)(vim.lsp.get_clients and { bufnr = 0 } or 0)) ~= nil
  end)
end

local function go_to(text)
  assert(vim.fn.search("\\V" .. text, "cw") > 0, text)
end

local function ask(method)
  local answers = vim.lsp.buf_request_sync(0, "textDocument/" .. method, vim.lsp.util.make_position_params(0, "utf-16"), patience)
  return select(2, next(answers)).result
end

-- Waits for so many diagnostics in the buffer, and returns the text that the first marks, and its message.
local function marks(count, message)
  await(count .. " diagnostics", function()
    local all = vim.diagnostic.get(0)
    return #all == count and (not message or all[1].message:find(message, 1, true) ~= nil)
  end)
  local d = vim.diagnostic.get(0)[1]
  return d and vim.fn.getline(d.lnum + 1):sub(d.col + 1, d.end_col)
end

local function take_first_fix()
  local taken = false
  vim.ui.select = function(items, _, choose)
    choose(items[1], 1)
    taken = true
  end
  vim.lsp.buf.code_action()
  await("a quick fix", function() return taken end)
end

vim.o.hidden = true
vim.fn.writefile({ "% start S", 'include "words.fcfg"', "S -> N[NUM=?n] Verb[NUM=?n]" }, "g.fcfg")
vim.fn.writefile({ "N[NUM=sg] -> 'Kim'\r", "N[NUM=pl] -> 'dogs'\r", "Verb[NUM=sg] -> 'barks'\r", "Verb[NUM=pl] -> 'bark'\r" }, "words.fcfg")
vim.fn.writefile({ "Kim barks", "dogs bark", "*Kim bark", "*dogs barks" }, "g.suite")

-- A slip in an included file with CRLF, after a letter of two UTF-16 units. Nothing is saved.
open("words.fcfg")
vim.cmd("normal! GoS -> '😀' Vreb")
assert(marks(1) == "Vreb")
go_to("Vreb")
take_first_fix()
marks(0)
expect("the fix", vim.fn.getline("."), "S -> '😀' Verb")

go_to("bark'")
expect("the hover", ask("hover").contents.value, "NUM pl")
vim.cmd("normal! GoN[NUM=p]")
expect("the completion", ask("completion").items[1].label, "pl")
vim.cmd("normal! dd")

open("g.fcfg")
go_to("Verb")
local definitions = ask("definition")
expect("the definition", definitions[1].uri .. ":" .. definitions[1].range.start.line, "words.fcfg:2")
assert(#ask("references") == 2)

-- A fault in the grammar shows in the suite, and is mended from there.
open("words.fcfg")
vim.cmd("2s/pl/sg/")
open("g.suite")
assert(marks(2, "NUM") == "dogs bark")
go_to("dogs bark\\$")
take_first_fix()
marks(0)

vim.fn.system({ "edgewise", "grammars", "copy", "english-tdl" })
open("english-tdl/lexicon.tdl")
go_to("dog := \\zsnoun-lexeme")
expect("the type's hover", ask("hover").contents.value, "parents:")
expect("the type's definition", ask("definition")[1].uri, "words.tdl")
vim.cmd("s/noun-lexeme/noun-lexem/")
assert(marks(1) == "noun-lexem")

print("all is as expected")
vim.cmd("qall!")
