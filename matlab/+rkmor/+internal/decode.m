function value = decode(name, value, model)
%DECODE Turn the systems in an output into ss objects like the MODEL that came in.
  if ~isstruct(value)
    return
  elseif strcmp(name, 'rsys') && isfield(value, 'K') && ~isa(model, 'mechss')
    % No other class holds a model of second order.
    return
  elseif any(strcmp(name, {'rsys', 'sysb'}))
    value = toObjects(value, model, model.InputName, model.OutputName);
  elseif strcmp(name, 'info') && isfield(value, 'Controller') && isstruct(value.Controller)
    value.Controller = toObjects(value.Controller, model, model.OutputName, model.InputName);
  end
end

function result = toObjects(systems, model, inputNames, outputNames)
  octave = rkmor.internal.isoctave();
  objects = cell(size(systems));
  for k = 1:numel(systems)
    sys = systems(k);
    if isfield(sys, 'K')
      object = mechss(sys.M, sys.Damping, sys.K, sys.B, sys.Cp, sys.Cv, sys.D, sys.Ts);
    elseif octave && ~all(cellfun(@isreal, {full(sys.A), full(sys.B), full(sys.C), full(sys.D)}))
      % Octave's ss holds only real matrices.
      result = systems;
      return
    elseif isfield(sys, 'E') && ~isempty(sys.E)
      object = dss(full(sys.A), full(sys.B), full(sys.C), full(sys.D), full(sys.E), sys.Ts);
    else
      object = ss(full(sys.A), full(sys.B), full(sys.C), full(sys.D), sys.Ts);
    end
    object.InputName = inputNames;
    object.OutputName = outputNames;
    if ~octave
      object.TimeUnit = model.TimeUnit;
    end
    objects{k} = object;
  end
  if isscalar(objects)
    result = objects{1};
  elseif octave || isempty(objects) || isfield(systems, 'K')
    result = objects;
  else
    result = stack(1, objects{:});
  end
end
