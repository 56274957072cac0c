-- Edits the module of neovim.test, and prints what Neovim has after each step.

local timeout = 120000

local function say(label, text)
  io.stdout:write(label, ': ', text, '\n')
end

local function await(what, condition)
  assert(vim.wait(timeout, condition, 10), 'timed out waiting for ' .. what)
end

local function await_client()
  await('the server', function()
    return #vim.lsp.get_clients({ bufnr = 0, name = 'fgg' }) == 1
  end)
end

local function go_to(text)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search([[\V\C]] .. text, 'c') > 0, 'the buffer has no ' .. text)
end

local function replace(old, new)
  go_to(old)
  local row, column = vim.fn.line('.') - 1, vim.fn.col('.') - 1
  vim.api.nvim_buf_set_text(0, row, column, row, column + #old, { new })
end

local function place(file, line, column)
  return ('%s:%d:%d'):format(vim.fn.fnamemodify(file, ':.'), line, column)
end

-- `request` is one of Neovim's functions that fill a list of places.
local function say_list(label, request)
  local items
  request({
    on_list = function(list)
      items = list.items
    end,
  })
  await(label, function()
    return items ~= nil
  end)
  for _, item in ipairs(items) do
    say(label, place(item.filename, item.lnum, item.col) .. ' ' .. vim.trim(item.text))
  end
end

local function say_errors()
  await('an error', function()
    return #vim.diagnostic.get(0) > 0
  end)
  for _, each in ipairs(vim.diagnostic.get(0)) do
    say('error', place(vim.fn.bufname(), each.lnum + 1, each.col + 1) .. ' ' .. each.message)
  end
end

vim.lsp.enable('fgg')
vim.cmd.edit('main.fgg')
await_client()

say('filetype', vim.bo.filetype)
say('filetype of .fg', vim.filetype.match({ filename = 'paper.fg' }))
go_to('é')
say('syntax', vim.fn.synIDattr(vim.fn.synID(vim.fn.line('.'), vim.fn.col('.'), true), 'name'))
say('indent', vim.bo.indentexpr)
say('comments', vim.bo.comments)

replace('Get', 'Got')
say_errors()
replace('Got', 'Get')
await('the error to go', function()
  return #vim.diagnostic.get(0) == 0
end)

go_to('Map')
vim.lsp.buf.hover()
await('the hover', function()
  return vim.b.lsp_floating_preview ~= nil
end)
local popup = vim.b.lsp_floating_preview
for _, line in ipairs(vim.api.nvim_buf_get_lines(vim.fn.winbufnr(popup), 0, -1, true)) do
  say('hover', line)
end
vim.api.nvim_win_close(popup, true)

say_list('definition', vim.lsp.buf.definition)
go_to('Of')
say_list('reference', function(options)
  vim.lsp.buf.references(nil, options)
end)

-- The menu needs Insert mode, so this asks the client.
go_to('Get')
local client = vim.lsp.get_clients({ bufnr = 0 })[1]
local cursor = vim.lsp.util.make_position_params(0, client.offset_encoding)
local answer = assert(client:request_sync('textDocument/completion', cursor, timeout, 0))
for _, item in ipairs(answer.result.items) do
  say('completion', item.label)
end

say_list('workspace symbol', function(options)
  vim.lsp.buf.workspace_symbol('full', options)
end)

vim.cmd('hide edit box/box.fgg')
await_client()
say_list('symbol', vim.lsp.buf.document_symbol)

replace('Map[R any](convert func(T) R)', '  Map[ R   any ]( convert func(T)R )')
vim.lsp.buf.format({ timeout_ms = timeout })
go_to('Map[')
say('formatted', vim.inspect(vim.fn.getline('.')))

-- A .go file is left to gopls, unless the project asks as docs/editors.md says.
say('served', table.concat(vim.lsp.config.fgg.filetypes, ' '))
vim.lsp.config('fgg', { filetypes = { 'fgg', 'go' } })
vim.cmd('hide edit box/of.go')
await_client()
replace('full', 'empty')
say_errors()
say('servers', #vim.lsp.get_clients())
