package io.tsadc.declarations;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.kura.KuraErrorCode;
import org.eclipse.kura.KuraException;
import org.eclipse.kura.KuraStoreCapacityReachedException;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.cloudconnection.message.KuraMessage;
import org.eclipse.kura.configuration.metatype.Scalar;
import org.eclipse.kura.core.configuration.metatype.Tad;
import org.eclipse.kura.core.configuration.metatype.Toption;
import org.eclipse.kura.core.configuration.metatype.Tscalar;
import org.eclipse.kura.message.KuraPayload;
import org.eclipse.kura.type.DataType;
import org.eclipse.kura.type.TypedValues;
import org.junit.jupiter.api.Test;

/** What the notes in the signature list and the recorded replies say about the bodies. */
class BehaviourTest {
    @Test
    void aNotFoundLosesItsDetail() {
        assertThat(new KuraException(KuraErrorCode.NOT_FOUND, "no job x")).hasMessage("Not found.");
        assertThat(new KuraException(KuraErrorCode.BAD_REQUEST, "no rate")).hasMessage("Bad request. no rate");
        assertThat(new KuraStoreCapacityReachedException("full").getCode()).isEqualTo(KuraErrorCode.STORE_ERROR);
    }

    @Test
    void aMessageCopiesItsProperties() {
        Map<String, Object> properties = new HashMap<>(Map.of("job", "a"));
        var message = new KuraMessage(new KuraPayload(), properties);
        properties.clear();
        assertThat(message.getProperties()).containsOnlyKeys("job");
    }

    @Test
    void anAttributeCollectsItsOptions() {
        var attribute = new Tad();
        attribute.setType(Tscalar.fromValue("Char"));
        attribute.setOption(new Toption());
        attribute.setOption(new Toption());
        assertThat(attribute.getOption()).hasSize(2);
        assertThat(attribute.getType()).isEqualTo(Scalar.CHAR);
        assertThat(Stream.of(Tscalar.values()).map(Tscalar::value))
                .containsExactly(
                        "String", "Long", "Double", "Float", "Integer", "Byte", "Char", "Boolean", "Short", "Password");
    }

    @Test
    void valuesAreEqualByTypeAndContent() {
        assertThat(TypedValues.newTypedValue(new byte[] {1}).equals(TypedValues.newByteArrayValue(new byte[] {1})))
                .isTrue();
        assertThat(TypedValues.newTypedValue(1).equals(TypedValues.newLongValue(1)))
                .isFalse();
        assertThat(ChannelRecord.createWriteRecord("a", TypedValues.newTypedValue(1f))
                        .getValueType())
                .isEqualTo(DataType.FLOAT);
    }
}
