function release_check(written, release)
%RELEASE_CHECK Hold the wrappers and target/rkmor.jar to what the release gave for release_cases.m.
%   It lists every difference and then fails. From the project's root:
%     octave-cli -q -p src/test/octave/release --eval release_check
%
%   release_check(WRITTEN) also checks the result files that the command line has put in that folder.
%   release_check(WRITTEN, RELEASE) records instead, from the built checkout RELEASE.
  here = fileparts(mfilename('fullpath'));
  root = canonicalize_file_name(fullfile(here, '..', '..', '..', '..'));
  record = fullfile(root, 'src', 'test', 'resources', 'release', 'wrappers.mat');
  stored = fullfile(fileparts(record), 'files');
  recording = nargin > 1;
  if nargin < 1
    written = stored;
  end
  if ~recording
    release = root;
  end
  pkg load control
  warning('off', 'Octave:shadowed-function');
  addpath(fullfile(release, 'matlab'), fullfile(here, '..', 'mocks'));
  temporary = tempname();
  mkdir(temporary);
  confirm_recursive_rmdir(false, 'local');
  cleanup = onCleanup(@() rmdir(temporary, 's'));
  given = models(root, temporary, stored, written);
  if recording
    store(given);
  end

  cases = parse(fileread(fullfile(here, 'release_cases.m')));
  codes = {cases.code};
  facts = arrayfun(@(one) observe(one, given), cases, 'UniformOutput', false);
  if recording
    save('-v7', record, 'codes', 'facts');
    return
  end
  was = load(record);
  problems = [strcat(setdiff(codes, was.codes), ': not recorded'), ...
              strcat(setdiff(was.codes, codes), ': no longer in the table')];
  [known, old] = ismember(codes, was.codes);
  changed = parse(fileread(fullfile(here, 'release_changes.m')));
  for k = find(known)
    before = was.facts{old(k)};
    for change = changed(strcmp({changed.code}, codes{k}))
      before = excused(before, change.free);
    end
    found = differences(before, facts{k});
    if ~isempty(found)
      problems{end + 1} = strjoin([codes(k), found], '\n    ');
    end
  end
  if ~isempty(problems)
    printf('%s\n', problems{:});
    error('%d of %d cases differ from the release.\n', numel(problems), numel(codes));
  end
  printf('%d cases agree with the release.\n', numel(codes));
end

function given = models(root, temporary, STORED, WRITTEN)
  release_models;
  for name = who()'
    given.(name{1}) = eval(name{1});
  end
end

function store(given)
  for k = 1:rows(given.saved)
    [name, sys, options] = given.saved{k, :};
    rkmor.save(given.stored(name), sys, options{:});
  end
  mimo = given.mimo;
  [~, info] = rkmor.balred(mimo);
  save('-v7', given.stored('info.mat'), 'mimo', 'info');
end

function cases = parse(table)
  cases = struct([]);
  for line = regexp(table, '^[^%\n][^\n]*', 'match', 'lineanchors')
    [code, comment] = strtok(line{1}, '%');
    after = @(word) strsplit(strtrim(regexp(comment, ['(?<=', word, ' ).*?(?=; |$)'], 'match', 'once')));
    iterative = ~isempty(strfind(comment, 'iterative'));
    for word = after('each')
      cases(end + 1) = struct('code', strrep(strtrim(code), '$', word{1}), 'free', {after('free')}, ...
                              'iterative', iterative, 'tolerance', merge(iterative, 1e-6, 1e-9));
    end
  end
end

function facts = observe(one, given)
% lastwarn knows only one warning, so the case runs again without it until none is left.
  warned = {};
  do
    lastwarn('', '');
    [results, failure] = evaluate(one.code, given);
    [~, id] = lastwarn();
    again = strncmp(id, 'rkmor:', 6);
    if again
      warned{end + 1} = id;
      warning('off', id);
    end
  until ~again
  for id = warned
    warning('on', id{1});
  end
  facts = {'error', '', failure, 0; 'warnings', '', strjoin(sort(warned)), 0};
  for [value, name] = results
    facts = [facts; release_facts(name, value, one)];
  end
end

function [tmpresults, tmpfailure] = evaluate(tmpcode, tmpgiven)
  for tmpname = regexp(tmpcode, '\w+', 'match')
    if isfield(tmpgiven, tmpname{1})
      eval([tmpname{1}, ' = tmpgiven.', tmpname{1}, ';']);
    end
  end
  tmpresults = struct();
  tmpfailure = '';
  try
    evalc([tmpcode, ';']);
  catch tmperror
    tmpfailure = merge(strncmp(tmperror.identifier, 'rkmor:', 6), tmperror.identifier, tmperror.message);
  end
  for tmpname = who()'
    if ~(strncmp(tmpname{1}, 'tmp', 3) || isfield(tmpgiven, tmpname{1}))
      tmpresults.(tmpname{1}) = eval(tmpname{1});
    end
  end
end

function facts = excused(facts, names)
% A case whose error is excused must now have none.
  if any(strcmp(names, 'error'))
    facts = {'error', '', '', 0};
  else
    facts(ismember(strtok(facts(:, 1)), names), :) = [];
  end
end

function found = differences(was, is)
% What only IS has is an addition, and passes. Another error explains all that is missing.
  found = {};
  if ~strcmp(was{1, 3}, is{1, 3})
    was = was(1, :);
  end
  for k = 1:rows(was)
    [path, form, value, tolerance] = was{k, :};
    j = find(strcmp(path, is(:, 1)), 1);
    if isempty(j)
      found{end + 1} = sprintf('%s: was %s, is missing', path, show(form, value));
    elseif ~(strcmp(form, is{j, 2}) && agree(value, is{j, 3}, tolerance))
      other = is{j, 3};
      if isnumeric(value) && isnumeric(other) && size_equal(value, other) && numel(value) > 6 ...
         && all(isfinite(other(:)))
        [~, worst] = max(abs(value(:) - other(:)));
        [path, value, other] = deal(sprintf('%s, entry %d', path, worst), value(worst), other(worst));
      end
      found{end + 1} = sprintf('%s: was %s, is %s', path, show(form, value), show(is{j, 2}, other));
    end
  end
end

function yes = agree(was, is, tolerance)
  yes = (isempty(was) && isempty(is)) || isequaln(was, is);
  if ~yes && isnumeric(was) && isnumeric(is) && size_equal(was, is)
    finite = isfinite(was);
    yes = isequaln(was(~finite), is(~finite)) ...
          && all(abs(was(finite) - is(finite)) <= tolerance * max(abs(was(finite))));
  end
end

function text = show(form, value)
  if ischar(value)
    form = [form, ' ''', value, ''''];
  elseif ~isempty(value)
    form = [form, ' ', mat2str(full(value(:, :)), 17)];
  end
  text = strtrim(form);
end
